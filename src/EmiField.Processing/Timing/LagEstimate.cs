using System.Numerics.Tensors;
using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Timing;

/// <summary>The lag of the instrument behind the positions, from neighbouring lines walked in opposite directions.</summary>
/// <remarks>
/// A lag shifts every anomaly along the direction of travel, so two such lines are out of step by twice the speed times the
/// lag. A feature that crosses them obliquely shifts them too, but with opposite sign for the neighbour on the other side,
/// so the two sides are averaged. Only symmetric pairs take part: a PERP anomaly truly differs with heading.
/// </remarks>
/// <param name="Seconds">Zero unless the lines show a lag beyond doubt.</param>
/// <param name="LinePairs">How many pairs of lines had features to match.</param>
internal sealed record LagEstimate(double Seconds, double? UncertaintySeconds, int LinePairs)
{
    const double LongestLagSeconds = 2;
    const double LeastCorrelation = 0.5;
    const int FewestPairsOnASide = 2;
    const int MostPairs = 200;

    /// <param name="located">The pass, located with no lag.</param>
    public static LagEstimate Of(Locator located, Layout layout)
    {
        List<double>[] sides = [[], []];
        var neighbours = Neighbours(located.Poses, layout);
        foreach (var (right, left) in Robust.Sample(neighbours.Count, MostPairs).Select(index => neighbours[index]))
        {
            if (Match(located, layout, right, left) is { } lag)
                sides[Point.Towards(layout.Azimuth).Dot(right.Chord) > 0 ? 0 : 1].Add(lag);
        }
        var pairs = sides.Sum(side => side.Count);
        if (sides.Any(side => side.Count < FewestPairsOnASide))
            return new(0, null, pairs);
        var seconds = sides.Average(side => Robust.Median(side));
        var spread = Robust.MadToSigma * Robust.Median(sides.SelectMany(side =>
        {
            var median = Robust.Median(side);
            return side.Select(lag => Math.Abs(lag - median));
        }));
        var uncertainty = 1.25 * spread / Math.Sqrt(pairs - 2);
        return new(Math.Abs(seconds) > Math.Max(3 * uncertainty, 0.03) ? Math.Round(seconds, 2) : 0, Math.Round(uncertainty, 3), pairs);
    }

    static List<(SurveyLine Right, SurveyLine Left)> Neighbours(GrowingList<Pose> poses, Layout layout) =>
    [
        .. from cut in Transects.Across(poses, layout.Lines, layout.Azimuth, layout.TransectStepMetres)
           from pair in cut.Zip(cut.Skip(1))
           where pair.First.Line.Chord.Dot(pair.Second.Line.Chord) < 0
           where pair.Second.AcrossMetres - pair.First.AcrossMetres < 2 * layout.LikelySpacingMetres
           group pair by (pair.First.Line, pair.Second.Line) into shared
           where shared.Count() >= 8
           select shared.Key,
    ];

    /// <summary>The lag that best lines two profiles up, or null if they have nothing in common.</summary>
    static double? Match(Locator located, Layout layout, SurveyLine right, SurveyLine left)
    {
        var (pass, poses, axis) = (located.Pass, located.Poses, Point.Towards(layout.Azimuth));
        var step = layout.StepMetres / 2;
        var speeds = Speed(right) + Speed(left);
        var start = Math.Max(Ends(right).Min(), Ends(left).Min());
        var length = (int)((Math.Min(Ends(right).Max(), Ends(left).Max()) - start) / step);
        var reach = (int)Math.Min(LongestLagSeconds * speeds / step, length / 4.0);
        if (!(reach >= 2))
            return null;

        // Each channel counts by the square of its best correlation, so that those with only noise drop out.
        var total = new double[2 * reach + 1];
        var weights = 0.0;
        var trendSamples = (int)(Math.Max(2 * pass.Rig.LengthMetres, 2 * layout.LikelySpacingMetres) / step) + 4;
        foreach (var (ahead, read) in Signals(pass, axis.Dot(right.Chord) > 0))
        {
            float[] first = Profile(right), second = Profile(left);
            double[] correlations = [.. Enumerable.Range(-reach, total.Length).Select(shift => (double)TensorPrimitives.CosineSimilarity(
                first.AsSpan(Math.Max(0, shift), length - Math.Abs(shift)),
                second.AsSpan(Math.Max(0, -shift), length - Math.Abs(shift))))];
            if (correlations.Max() is not (> LeastCorrelation and var best) || correlations.Any(double.IsNaN))
                continue;
            TensorPrimitives.MultiplyAdd<double>(correlations, best * best, total, total);
            weights += best * best;

            float[] Profile(SurveyLine line) => WithoutTrend(Resample(line, ahead, read), trendSamples);
        }
        var peak = TensorPrimitives.IndexOfMax<double>(total);
        if (weights == 0 || total[peak] < LeastCorrelation * weights || peak == 0 || peak == total.Length - 1)
            return null;
        var between = (total[peak - 1] - total[peak + 1]) / (2 * (total[peak - 1] - 2 * total[peak] + total[peak + 1]));
        return Math.Sign(axis.Dot(right.Chord)) * (peak - reach + between) * step / speeds;

        double[] Ends(SurveyLine line) => [axis.Dot(Point.Of(poses[line.First])), axis.Dot(Point.Of(poses[line.Last]))];

        double Speed(SurveyLine line) => Robust.Median(Enumerable.Range(line.First, Math.Max(0, line.Last - line.First - 3))
            .Select(i => (Point.Of(poses[i + 4]) - Point.Of(poses[i])).Length / (pass.Times[i + 4] - pass.Times[i])));

        float[] Resample(SurveyLine line, double aheadMetres, Func<int, double> read)
        {
            (double At, double Value)[] points = [.. Enumerable.Range(line.First, line.Last - line.First + 1)
                .Where(i => poses[i].IsOnLine && double.IsFinite(read(i)))
                .Select(i => (At: (axis.Dot(poses[i].Ahead(aheadMetres)) - start) / step, Value: read(i)))
                .OrderBy(point => point.At)];
            var profile = new float[length];
            for (int i = 0, next = 1; i < length && points.Length > 1; i++)
            {
                while (next < points.Length - 1 && points[next].At < i)
                    next++;
                var share = Math.Clamp((i - points[next - 1].At) / Math.Max(points[next].At - points[next - 1].At, 1e-9), 0, 1);
                profile[i] = (float)double.Lerp(points[next - 1].Value, points[next].Value, share);
            }
            return profile;
        }
    }

    /// <summary>What can be matched, and how far ahead it is read. Of several probes, it is the one that faces the other line.</summary>
    static IEnumerable<(double AheadMetres, Func<int, double> Read)> Signals(Pass pass, bool otherIsToTheLeft)
    {
        foreach (var channel in pass.Rig.Channels.Where(channel => channel.Pair.IsSymmetric))
        {
            yield return (channel.MidpointMetres, reading => pass.QuadraturePpm(reading, channel));
            yield return (channel.MidpointMetres, reading => pass.InPhasePpm(reading, channel));
        }
        if (pass.Rig.Probes.MinBy(probe => (otherIsToTheLeft ? probe.RightMetres : -probe.RightMetres, probe.HeightMetres)) is { } facing)
            yield return (facing.ForwardMetres, reading => pass.FieldNt(reading, facing));
    }

    /// <summary>A profile less its running mean.</summary>
    static float[] WithoutTrend(float[] profile, int halfWidth)
    {
        var sums = new double[profile.Length + 1];
        for (var i = 0; i < profile.Length; i++)
            sums[i + 1] = sums[i] + profile[i];
        return [.. profile.Select((value, i) =>
        {
            var reach = Math.Min(halfWidth, Math.Min(i, profile.Length - 1 - i));
            return (float)(value - (sums[i + reach + 1] - sums[i - reach]) / (2 * reach + 1));
        })];
    }
}
