using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

internal static class Noise
{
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
