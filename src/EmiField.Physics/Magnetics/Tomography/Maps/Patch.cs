using System.Numerics.Tensors;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The readings round a place, in metres and nT.</summary>
/// <remarks>
/// Bringing a line's median to zero takes a little of every wide anomaly on it off the whole line. So a fit gives each line a
/// level of its own, by taking the line's mean off the readings and off every term. Lines with few readings here share one.
/// </remarks>
internal sealed class Patch
{
    const int FewestOnALine = 8;
    const int FewestForABend = 150;

    /// <summary>The stretches of readings that have one of the levels.</summary>
    readonly List<(int First, int Length, int Level)> runs = [];

    readonly int[] counts;

    /// <param name="lines">For each reading, any number that it shares with the others of its line.</param>
    public Patch(double[] x, double[] y, double[] way, double[] measured, double[] rest, int[] lines)
    {
        (X, Y, Way, Measured, Scatter) = (x, y, way, measured, Scatter.AboutPlane(rest, x, y));
        int[] distinct = [.. lines.Distinct()];
        var isShared = lines.Length < FewestOnALine * distinct.Length;
        var levels = Array.ConvertAll(lines, line => isShared ? 0 : Array.IndexOf(distinct, line));
        counts = new int[isShared ? 1 : distinct.Length];
        Array.ForEach(levels, level => counts[level]++);
        for (var first = 0; first < levels.Length; first += runs[^1].Length)
        {
            var length = levels.AsSpan(first).IndexOfAnyExcept(levels[first]);
            runs.Add((first, length < 0 ? levels.Length - first : length, levels[first]));
        }
        Rest = Level([.. rest]);
        LevelledScatter = Scatter.AboutPlane(Rest, x, y);
    }

    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>1 where the operator walked along x, -1 against it.</summary>
    public double[] Way { get; }

    public double[] Measured { get; }

    /// <summary>The values less the bodies found so far, levelled.</summary>
    public double[] Rest { get; }

    /// <summary>Of the values less the bodies found so far.</summary>
    public Scatter Scatter { get; }

    public Scatter LevelledScatter { get; }

    /// <summary>The terms of a smooth background, levelled, less those that the levels or the other terms already stand for.</summary>
    /// <remarks>Under a wide patch it may bend, as the tail of a strong source outside the window does.</remarks>
    public double[][] Background()
    {
        double[] x = Centred(X), y = Centred(Y);
        List<double[]> kept = [];
        foreach (var term in X.Length < FewestForABend ? [x, y] : (double[][])[x, y, Product(x, x), Product(x, y), Product(y, y)])
        {
            var whole = TensorPrimitives.SumOfSquares<double>(term);
            Level(term);
            foreach (var other in kept)
            {
                var share = TensorPrimitives.Dot<double>(term, other) / TensorPrimitives.SumOfSquares<double>(other);
                TensorPrimitives.MultiplyAdd<double>(other, -share, term, term);
            }
            if (TensorPrimitives.SumOfSquares<double>(term) > 0.02 * whole)
                kept.Add(term);
        }
        return [.. kept];

        static double[] Product(double[] first, double[] second) => Centred([.. first.Zip(second, (a, b) => a * b)]);

        static double[] Centred(double[] values)
        {
            var mean = values.Average();
            return Array.ConvertAll(values, value => value - mean);
        }
    }

    /// <summary>Takes each line's mean off a value for every reading, in place.</summary>
    public double[] Level(double[] values)
    {
        Span<double> sums = stackalloc double[counts.Length];
        foreach (var (first, length, level) in runs)
            sums[level] += TensorPrimitives.Sum<double>(values.AsSpan(first, length));
        foreach (var (first, length, level) in runs)
            TensorPrimitives.Subtract(values.AsSpan(first, length), sums[level] / counts[level], values.AsSpan(first, length));
        return values;
    }
}
