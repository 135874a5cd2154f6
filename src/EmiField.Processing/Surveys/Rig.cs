using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Physics.Coils;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Surveys;

/// <summary>An instrument as it is carried: its profile and the user's settings, resolved into channels or probes.</summary>
internal sealed class Rig
{
    /// <param name="assume">Told of each value that had to be assumed, as the flag that would set it.</param>
    public Rig(Profile profile, RigSettings settings, Calibration? calibration, Action<string> assume)
    {
        Profile = profile;
        Calibration = calibration;
        IsBaseStation = profile.IsMagnetic && settings.BaseStation == true;
        var scaled = profile.Channels.Any(channel => channel.Scales is not null);
        Settings = settings with
        {
            Instrument = profile.Name,
            HeightM = settings.HeightM ?? (IsBaseStation ? profile.UsualHeightM : Assumed("--height", profile.UsualHeightM)),
            SensorGapM = Probe.UsualGapMetres(profile) is { } gap ? settings.SensorGapM ?? Assumed("--sensor-gap", gap) : null,
            Mode = profile.IsMagnetic ? null : settings.Mode ?? BoomMode.Hcp,
            Scale = scaled ? settings.Scale ?? Assumed("--scale", "f0m") : null,
            FrequencyHz = profile.IsMagnetic ? null : settings.FrequencyHz ?? profile.FrequencyHz,
        };
        Channels = [.. profile.Channels.Select(Resolve).OfType<Channel>()];
        Probes = Probe.AllOf(profile, Settings.HeightM.GetValueOrDefault(), settings.SensorGapM);
        if (Channels.Count + Probes.Count == 0)
            throw new SettingsException(
                $"Profile '{profile.Name}' has no coil pair that reads in this mode. Name an induction meter with --instrument.");
        calibration?.RequireFits(this);

        T Assumed<T>(string flag, T value)
        {
            assume($"{flag} {value}");
            return value;
        }
    }

    public Profile Profile { get; }

    /// <summary>The settings in force, with nothing left to assume.</summary>
    public RigSettings Settings { get; }

    public Calibration? Calibration { get; }

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Empty for an induction meter, as the channels are for a magnetometer.</summary>
    public IReadOnlyList<Probe> Probes { get; }

    /// <summary>Whether it is a magnetometer that stands still. Its pass has times, and no positions that mean anything.</summary>
    public bool IsBaseStation { get; }

    /// <summary>Of the boom; for a magnetometer, twice the distance to its outermost probe.</summary>
    public double LengthMetres => Profile.IsMagnetic
        ? 2 * Profile.Probes.Max(probe => double.Hypot(probe.RightM, probe.ForwardM))
        : Profile.Channels.Max(channel => channel.SeparationM);

    /// <summary>Null for a pair that the roll of the boom turns into a null coupling.</summary>
    Channel? Resolve(ProfileChannel channel, int index)
    {
        var mode = Settings.Mode.GetValueOrDefault();
        CoilGeometry? geometry = (channel.Geometry, mode) switch
        {
            (Geometry.Hcp, BoomMode.Hcp) or (Geometry.Vcp, BoomMode.Vcp) => CoilGeometry.Hcp,
            (Geometry.Vcp, BoomMode.Hcp) or (Geometry.Hcp, BoomMode.Vcp) => CoilGeometry.Vcp,
            (Geometry.Perp, BoomMode.Hcp) => CoilGeometry.Perp,
            (Geometry.Para, BoomMode.Hcp) => CoilGeometry.Para,
            (Geometry.Coax, _) => CoilGeometry.Coax,
            _ => null,
        };
        if (geometry is null)
            return null;
        var pair = new CoilPair(
            geometry.Value, channel.SeparationM, Settings.FrequencyHz.GetValueOrDefault(), Settings.HeightM.GetValueOrDefault());
        var ppmPerReported = 1e3 * pair.LinearQuadraturePerSiemens;
        if (channel.Scales is { } scales)
        {
            ppmPerReported = scales.GetValueOrDefault(Settings.Scale!)?.GetValueOrDefault(mode) is > 0 and var scale
                ? 1e3 / scale
                : throw new SettingsException(
                    $"Profile '{Profile.Name}' has no scale '{Settings.Scale}'. Use --scale {string.Join(" or ", scales.Keys)}.");
        }

        // The transmitter trails, half the boom's length behind its centre.
        var midpoint = (channel.SeparationM - LengthMetres) / 2;
        return new(pair, index, midpoint, ppmPerReported, mode == BoomMode.Vcp ? channel.VcpInPhaseSign : channel.InPhaseSign);
    }
}
