using EmiField.Acquisition;
using EmiField.Physics.Blocks;
using EmiField.Processing.Layering;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Targeting;

/// <summary>The readings in a target's area, each where and how it was taken. Nothing is gridded.</summary>
/// <param name="Metal">How many more were flagged as metal or spikes, and left out.</param>
internal sealed record TargetReadings(List<BlockReading> Clean, int Metal)
{
    public static TargetReadings Of(
        IReadOnlyList<PassReview> passes, IReadOnlyList<SurveyChannel> channels, TargetSettings target, ProcessingSettings settings)
    {
        if (channels.Count == 0)
            throw new InputException("Blocks are fitted to an induction meter's readings, and this survey has none.");
        if (target.Channels?.Except(channels.Select(channel => channel.Name)).ToList() is [var stranger, ..])
            throw new SettingsException(
                $"There is no channel '{stranger}'. Name some of {string.Join(", ", channels.Select(channel => channel.Name))}.");
        var (area, clean, metal) = (target.Bounds(), new List<BlockReading>(), new HashSet<(int, int)>());
        foreach (var (pass, index) in channels.Where(channel => target.Channels?.Contains(channel.Name) != false)
                .SelectMany(channel => channel.Members))
        {
            var (soundings, noise) = (passes[pass].Soundings, ChannelNoise.Of(passes[pass], index, settings));
            var corrector = soundings.Correctors[index];
            for (int reading = 0, count = soundings.Count; reading < count; reading++)
            {
                var pose = soundings.Poses[reading];
                var at = pose.Ahead(corrector.Channel.MidpointMetres);
                if (!pose.IsMoving || !area.Holds(at.Easting, at.Northing))
                    continue;
                if (!pose.IsMapped)
                    metal.Add((pass, reading));
                if (!pose.IsClean)
                    continue;
                var inPhase = corrector.InPhasePpm(reading, pose) - corrector.ReferencePpm;
                clean.Add(new(
                    at.Easting,
                    at.Northing,
                    Math.PI / 2 - pose.Heading,
                    noise.Pair,
                    1e-6 * inPhase,
                    1e-6 * corrector.QuadraturePpm(reading, pose),
                    noise.InPhaseNoise,
                    noise.QuadratureNoise));
            }
        }
        return new(clean, metal.Count);
    }

    /// <summary>Where the survey lies, for one who has missed it.</summary>
    public static string Extent(IReadOnlyList<PassReview> passes)
    {
        List<Pose> poses = [.. passes.SelectMany(pass => pass.Soundings.Poses.Span.ToArray()).Where(pose => pose.IsMapped)];
        return poses.Count == 0
            ? "No reading has a position."
            : $"The survey spans {poses.Min(at => at.Easting):0},{poses.Min(at => at.Northing):0} "
                + $"to {poses.Max(at => at.Easting):0},{poses.Max(at => at.Northing):0}.";
    }
}
