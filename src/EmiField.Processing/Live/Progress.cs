using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Live;

/// <summary>Where the cart is, and how it has moved over the last second or so.</summary>
/// <param name="StepMetres">The distance between readings.</param>
internal sealed record Progress(Pass Pass, Pose Pose, double MetresPerSecond, double StepMetres)
{
    const int MostReadingsBack = 50;

    /// <summary>Null if none of the latest readings has a place.</summary>
    public static Progress? Of(SurveyState? state)
    {
        if (state?.Passes.Select(pass => pass.Soundings).Where(pass => pass.Count > 0).MaxBy(pass => pass.Pass.Times[pass.Count - 1])
            is not { } soundings)
            return null;
        var (poses, times, count) = (soundings.Poses, soundings.Pass.Times, soundings.Count);
        int[] placed =
        [
            .. Enumerable.Range(1, Math.Min(count, MostReadingsBack)).Select(back => count - back).Where(i => poses[i].IsPlaced),
        ];
        if (placed is not [var latest, ..])
            return null;
        var earlier = placed.FirstOrDefault(i => times[latest] - times[i] >= 1, placed[^1]);
        var metres = (Point.Of(poses[latest]) - Point.Of(poses[earlier])).Length;
        return new(
            soundings.Pass,
            poses[latest],
            metres / Math.Max(times[latest] - times[earlier], 1e-3),
            metres / Math.Max(latest - earlier, 1));
    }
}
