namespace EmiField.Physics.Sounding;

/// <summary>The most common value of a sample, with no bin width to choose.</summary>
internal static class Mode
{
    /// <summary>Keeps the shortest interval that holds half of the values, again and again. NaN if there are no finite values.</summary>
    public static double Of(IEnumerable<double> values)
    {
        ReadOnlySpan<double> kept = [.. values.Where(double.IsFinite).Order()];
        while (kept.Length > 2)
        {
            var (half, best) = ((kept.Length + 1) / 2, 0);
            for (var i = 1; i + half <= kept.Length; i++)
                best = kept[i + half - 1] - kept[i] < kept[best + half - 1] - kept[best] ? i : best;
            kept = kept.Slice(best, half);
        }
        return kept.IsEmpty ? double.NaN : (kept[0] + kept[^1]) / 2;
    }
}
