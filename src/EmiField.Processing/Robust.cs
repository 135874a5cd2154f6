using MathNet.Numerics.Statistics;

namespace EmiField.Processing;

/// <summary>Statistics that a few wild values do not move. NaNs are ignored, and no values give NaN.</summary>
internal static class Robust
{
    /// <summary>A normal distribution's standard deviation over its median absolute deviation.</summary>
    public const double MadToSigma = 1.4826;

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    public static double Quantile(IEnumerable<double> values, double share) =>
        ArrayStatistics.QuantileInplace([.. values.Where(double.IsFinite)], share);

    /// <summary>The median of a short run, with no allocation.</summary>
    public static float Median(ReadOnlySpan<float> values)
    {
        Span<float> sorted = values.Length <= 256 ? stackalloc float[values.Length] : new float[values.Length];
        var count = 0;
        foreach (var value in values)
        {
            if (float.IsFinite(value))
                sorted[count++] = value;
        }
        sorted[..count].Sort();
        return count == 0 ? float.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /// <summary>The standard deviation, from the median absolute deviation.</summary>
    public static double Spread(IReadOnlyCollection<double> values)
    {
        var median = Median(values);
        return MadToSigma * Median(values.Select(value => Math.Abs(value - median)));
    }

    /// <summary>
    /// The standard deviation about zero, from the smaller nine tenths. Unlike a median it copes with coarsely rounded values.
    /// </summary>
    public static double TrimmedRms(IEnumerable<double> values)
    {
        const double normalShare = 0.7893;
        double[] squares = [.. values.Where(double.IsFinite).Select(value => value * value)];
        if (squares.Length == 0)
            return double.NaN;
        Array.Sort(squares);
        return Math.Sqrt(squares.Take((int)Math.Ceiling(0.9 * squares.Length)).Average()) / normalShare;
    }

    /// <summary>Evenly spread indices below a count: all of them, or enough for a statistic.</summary>
    public static IEnumerable<int> Sample(int count, int enough = 20_000)
    {
        for (int index = 0, step = (count / enough) | 1; index < count; index += step)
            yield return index;
    }
}
