using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

internal static class Noise
{
    /// <summary>Readings are rounded to 10 ppm and 0.1 mS/m.</summary>
    public const double LeastPpm = 3, LeastMsM = 0.03;

    /// <summary>What a table of the settings gives for a channel, or for all.</summary>
    public static double? Given(IReadOnlyDictionary<string, double>? table, string channel) =>
        table is not null && (table.TryGetValue(channel, out var noise) || table.TryGetValue("all", out noise)) ? noise : null;

    /// <summary>The scatter from one reading to the next while moving, from second differences, which ignore smooth anomalies.</summary>
    /// <returns>A standard deviation in the values' unit, or zero with too few readings.</returns>
    public static double Of(GrowingList<Pose> poses, Func<int, double> value)
    {
        var noise = Robust.TrimmedRms(Robust.Sample(poses.Count - 2)
            .Where(i => poses[i].IsMapped && poses[i + 1].IsMapped && poses[i + 2].IsMapped)
            .Select(i => value(i) - 2 * value(i + 1) + value(i + 2))) / Math.Sqrt(6);
        return double.IsNaN(noise) ? 0 : noise;
    }
}
