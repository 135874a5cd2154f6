using EmiField.Processing.Locating;
using MathNet.Numerics.LinearAlgebra.Double;

namespace EmiField.Processing.Drift;

/// <summary>The terms of a drift curve that a fit may use.</summary>
internal sealed record DriftTerms(bool Curve = false, bool Temperature = false, bool Heading = false, int[]? Jumps = null);

/// <summary>Fits a <see cref="DriftCurve"/> to differences of level, by reweighted least squares with a smoothing spline.</summary>
internal sealed class DriftFit
{
    const int MostKnots = 128;

    /// <summary>Readings are rounded to 10 ppm, so no scatter is taken to be less than this.</summary>
    const double LeastScatterPpm = 1.5;

    readonly Locator located;
    readonly IReadOnlyList<Difference> differences;
    readonly DriftCurve frame;
    readonly int[] jumps;
    readonly int knots;
    readonly (int Unknown, double Factor)[][] rows;

    public DriftFit(Locator located, Layout layout, IReadOnlyList<Difference> differences, DriftTerms terms)
    {
        (this.located, this.differences, jumps) = (located, differences, terms.Jumps ?? []);
        var pass = located.Pass;
        double[] times = [.. differences.SelectMany(difference => new[] { pass.Times[difference.Earlier], pass.Times[difference.Later] })];
        SpanSeconds = Math.Max(times.Max() - times.Min(), 1);
        LineSeconds = Math.Max(1, Robust.Median(layout.Lines.Select(line => pass.Times[line.Last] - pass.Times[line.First]).Append(1)));

        // A power of two, so that the knots stay where they are as a live survey grows.
        var knotSeconds = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(LineSeconds / 2, SpanSeconds / MostKnots))));
        knots = terms.Curve ? (int)Math.Ceiling(SpanSeconds / knotSeconds) + 1 : 0;
        frame = new()
        {
            StartSeconds = times.Min(),
            KnotSeconds = knotSeconds,
            AxisAzimuth = layout.Azimuth,
            DatumDegrees = pass.Housekeeping[differences.Min(difference => difference.Earlier)].TemperatureC,
        };
        rows = [.. differences.Select(difference => Terms(difference.Later, 1, terms).Concat(Terms(difference.Earlier, -1, terms))
            .GroupBy(term => term.Unknown, (unknown, parts) => (Unknown: unknown, Factor: parts.Sum(part => part.Factor)))
            .Where(term => term.Factor != 0 && double.IsFinite(term.Factor)).ToArray())];
    }

    /// <summary>The time that the evidence covers.</summary>
    public double SpanSeconds { get; }

    /// <summary>The time that a line usually takes.</summary>
    public double LineSeconds { get; }

    int Unknowns => knots + jumps.Length + 2;

    /// <summary>The scatter of residuals about zero, which outliers do not move.</summary>
    public static double Scatter(IEnumerable<double> residuals) =>
        Math.Max(LeastScatterPpm, Robust.MadToSigma * Robust.Median(residuals.Select(Math.Abs)));

    /// <summary>The same over the differences that have their full weight, if there are enough of those.</summary>
    public static double Scatter(IReadOnlyList<Difference> differences, IEnumerable<double> residuals)
    {
        double[] trusted = [.. residuals.Where((_, row) => differences[row].Weight == 1)];
        return Scatter(trusted.Length >= Math.Max(12, differences.Count / 8) ? trusted : residuals);
    }

    /// <summary>
    /// The robust fit. It starts stiff and relaxes, so that a feature in the ground is an outlier before it can be followed.
    /// </summary>
    /// <param name="shortestWaveSeconds">Drift that swings faster than this is smoothed away.</param>
    public Solution Solve(double shortestWaveSeconds)
    {
        var weights = differences.Select(difference => difference.Weight).ToArray();
        double[] unknowns = [], residuals = [];
        foreach (var stiffer in (ReadOnlySpan<double>)[6, 6, 6, 3, 3, 1.5, 1, 1, 1])
        {
            unknowns = LeastSquares(weights, stiffer * shortestWaveSeconds);
            residuals = [.. rows.Select((_, row) => Residual(row, unknowns))];
            var scale = 2.5 * Scatter(differences, residuals);
            weights = [.. residuals.Select((residual, row) => differences[row].Weight / Math.Pow(1 + Math.Pow(residual / scale, 2), 1.5))];
        }
        var curve = frame with
        {
            KnotsPpm = unknowns[..knots],
            Jumps = [.. jumps.Select((reading, index) => new Jump(reading, unknowns[knots + index]))],
            HeadingPpm = unknowns[^2],
            PpmPerDegree = unknowns[^1],
        };
        return new(curve, residuals, weights);
    }

    /// <summary>Each difference less its prediction by a fit that was made without it, and without a fifth of the others.</summary>
    public double[] HeldOutResiduals(double shortestWaveSeconds, double[] weights)
    {
        const int folds = 5;
        var fits = Enumerable.Range(0, folds)
            .Select(fold => LeastSquares([.. weights.Select((weight, row) => row % folds == fold ? 0 : weight)], shortestWaveSeconds))
            .ToArray();
        return [.. rows.Select((_, row) => Residual(row, fits[row % folds]))];
    }

    IEnumerable<(int Unknown, double Factor)> Terms(int reading, double sign, DriftTerms terms)
    {
        if (knots > 0)
        {
            var place = (located.Pass.Times[reading] - frame.StartSeconds) / frame.KnotSeconds;
            var knot = Math.Min((int)place, knots - 2);
            yield return (knot, sign * (1 - (place - knot)));
            yield return (knot + 1, sign * (place - knot));
        }
        for (var jump = 0; jump < jumps.Length && jumps[jump] <= reading; jump++)
            yield return (knots + jump, sign);
        if (terms.Heading && located.Poses[reading] is { IsMoving: true } pose)
            yield return (Unknowns - 2, sign * Math.Cos(pose.Course - frame.AxisAzimuth));
        if (terms.Temperature)
            yield return (Unknowns - 1, sign * located.Pass.Housekeeping[reading].TemperatureC);
    }

    double Residual(int row, double[] unknowns) => differences[row].Ppm - rows[row].Sum(term => term.Factor * unknowns[term.Unknown]);

    double[] LeastSquares(double[] weights, double shortestWaveSeconds)
    {
        var size = Unknowns;
        var (normal, right) = (new double[size * size], new double[size]);
        for (var row = 0; row < rows.Length; row++)
        {
            Add(rows[row], weights[row]);
            foreach (var (unknown, factor) in rows[row])
                right[unknown] += weights[row] * factor * differences[row].Ppm;
        }

        // Curvature is penalised so that a wave of the given length is halved. A little tension stops overshoot in gaps.
        var (density, wave) = ((weights.Sum() + 1) / Math.Max(knots, 1), shortestWaveSeconds / frame.KnotSeconds / (2 * Math.PI));
        for (var knot = 1; knot < knots; knot++)
        {
            Add([(knot - 1, -1), (knot, 1)], 0.002 * density * Math.Min(wave * wave, 100));
            if (knot + 1 < knots)
                Add([(knot - 1, 1), (knot, -2), (knot + 1, 1)], density * Math.Pow(wave, 4));
        }

        // The first knot is the datum, and a term with no evidence comes out as zero.
        for (var unknown = 0; unknown < size; unknown++)
            Add([(unknown, 1)], unknown == 0 && knots > 0 ? 1e3 * density : unknown < knots ? 1e-9 * density : 1e-3);
        return new DenseMatrix(size, size, normal).Cholesky().Solve(new DenseVector(right)).ToArray();

        void Add(ReadOnlySpan<(int Unknown, double Factor)> terms, double weight)
        {
            foreach (var first in terms)
            {
                foreach (var second in terms)
                    normal[first.Unknown * size + second.Unknown] += weight * first.Factor * second.Factor;
            }
        }
    }

    public sealed record Solution(DriftCurve Curve, double[] Residuals, double[] Weights);
}
