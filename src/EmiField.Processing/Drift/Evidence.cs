namespace EmiField.Processing.Drift;

/// <summary>A few readings in a row, over one spot.</summary>
internal readonly record struct Visit(int First, int Last)
{
    public int Middle => (First + Last) / 2;

    public float Median(float[] values) => Robust.Median(values.AsSpan(First, Last - First + 1));
}

/// <summary>Pairs of visits, each over the same or like ground, which together compare the instrument at two times.</summary>
/// <param name="Pairs">Indices into the evidence's visits.</param>
/// <param name="LinesApart">Zero for a tie, where the ground is the very same.</param>
internal sealed record Comparison(IReadOnlyList<(int Later, int Earlier)> Pairs, int LinesApart);

/// <summary>By how much the level at one reading exceeds that at an earlier one.</summary>
internal readonly record struct Difference(int Later, int Earlier, double Ppm, int LinesApart, double Weight = 1);

/// <summary>Where a pass can be compared with itself. It is found once from the track, and then read for every channel.</summary>
internal sealed record Evidence(IReadOnlyList<Visit> Visits, IReadOnlyList<Comparison> Comparisons)
{
    public static Evidence None => new([], []);

    /// <param name="values">One for each reading, in ppm; NaN where it is not to be used.</param>
    public List<Difference> Differences(float[] values)
    {
        float[] levels = [.. Visits.Select(visit => visit.Median(values))];
        double[][] samples =
        [
            .. Comparisons.Select(comparison => comparison.Pairs
                .Select(pair => (double)levels[pair.Later] - levels[pair.Earlier]).Where(double.IsFinite).Order().ToArray()),
        ];
        var quietSpread = Robust.Quantile(
            samples.Where(sample => sample.Length >= 4).Select(sample => (sample[sample.Length * 5 / 6] - sample[sample.Length / 6]) / 2),
            0.25);
        return
        [
            .. from entry in Comparisons.Zip(samples)
               where entry.Second.Length > 0
               select new Difference(
                   (int)entry.First.Pairs.Average(pair => Visits[pair.Later].Middle),
                   (int)entry.First.Pairs.Average(pair => Visits[pair.Earlier].Middle),
                   Mode(entry.Second, quietSpread),
                   entry.First.LinesApart),
        ];
    }

    /// <summary>
    /// The commonest value, by mean shift from the densest half. A building may cover half a line, and would move a median.
    /// </summary>
    static double Mode(double[] sorted, double spread)
    {
        var half = sorted.Length / 2;
        if (sorted.Length < 4 || !(spread > 0))
            return (sorted[(sorted.Length - 1) / 2] + sorted[half]) / 2;
        var densest = Enumerable.Range(0, sorted.Length - half).MinBy(first => sorted[first + half] - sorted[first]);
        var mode = sorted[densest + half / 2];
        for (var step = 0; step < 5; step++)
        {
            double sum = 0, weights = 0;
            foreach (var value in sorted)
            {
                var weight = Math.Exp(-Math.Pow((value - mode) / (2 * spread), 2) / 2);
                (sum, weights) = (sum + weight * value, weights + weight);
            }
            mode = sum / weights;
        }
        return mode;
    }
}
