using EmiField.Processing.Correcting;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Live;

/// <summary>Where the cart is, and how it is moving.</summary>
/// <param name="MetresPerSecond">Over the last second or so.</param>
/// <param name="StepMetres">The usual distance between the latest readings, which a short spurt or a lost reading does not move.</param>
internal sealed record Progress(Pass Pass, Pose Pose, double MetresPerSecond, double StepMetres)
{
    const int MostReadingsBack = 50;

    /// <summary>Whether an induction meter's readings are too far apart to image walls.</summary>
    public bool IsTooFast => !Pass.Rig.Profile.IsMagnetic && StepMetres > Pass.Rig.LengthMetres / 4;

    /// <summary>Null if none of the latest readings has a place.</summary>
    public static Progress? Of(SurveyState? state) =>
        state?.Passes.Select(pass => pass.Soundings).Where(pass => pass.Count > 0).MaxBy(pass => pass.Pass.Times[pass.Count - 1])
            is { } soundings
            ? After(soundings, soundings.Count)
            : null;

    /// <summary>As it was after so many readings.</summary>
    public static Progress? After(Soundings soundings, int count)
    {
        var (poses, times) = (soundings.Poses, soundings.Pass.Times);
        int[] placed =
        [
            .. Enumerable.Range(1, Math.Min(count, MostReadingsBack)).Select(back => count - back).Where(i => poses[i].IsPlaced),
        ];
        if (placed is not [var latest, ..])
            return null;
        var earlier = placed.FirstOrDefault(i => times[latest] - times[i] >= 1, placed[^1]);
        return new(
            soundings.Pass,
            poses[latest],
            Metres(latest, earlier) / Math.Max(times[latest] - times[earlier], 1e-3),
            placed.Length < 2 ? 0 : Robust.Median(placed.Zip(placed.Skip(1), (to, from) => Metres(to, from) / (to - from))));

        double Metres(int to, int from) => (Point.Of(poses[to]) - Point.Of(poses[from])).Length;
    }
}
