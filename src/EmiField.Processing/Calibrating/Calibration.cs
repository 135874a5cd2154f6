using EmiField.Acquisition;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Calibrating;

/// <summary>True ppm is gain times measured ppm, plus offset. "Measured" has the maker's scaling undone and nothing else.</summary>
internal sealed record ChannelCalibration(
    double QuadratureGain = 1,
    double QuadratureOffsetPpm = 0,
    double InPhaseGain = 1,
    double InPhaseOffsetPpm = 0)
{
    public static readonly ChannelCalibration None = new();
}

/// <summary>One instrument's calibration on one day, as a file and a recording keep it.</summary>
/// <remarks>It always applies to raw readings and a rig has only one, so none is ever applied twice.</remarks>
internal sealed record Calibration
{
    public const int CurrentFormat = 1;

    public required int Format { get; init; }

    /// <summary>The profile's name.</summary>
    public required string Instrument { get; init; }

    public required DateTime Date { get; init; }

    public required string Method { get; init; }

    /// <summary>By channel name. A channel that is not listed is left as it is.</summary>
    public required IReadOnlyDictionary<string, ChannelCalibration> Channels { get; init; }

    public bool Covers(Rig rig) => Instrument == rig.Profile.Name && rig.Channels.Any(channel => Channels.ContainsKey(channel.Name));

    public void RequireFits(Rig rig)
    {
        if (!Covers(rig))
        {
            throw new SettingsException(
                $"The calibration is for {Instrument} ({string.Join(", ", Channels.Keys)}), not for this rig. "
                + "Give another with --calibration, or none.");
        }
    }
}
