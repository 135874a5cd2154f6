using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Daemon.Settings;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Playing;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Daemon.Simulating;

/// <summary>The devices that <c>simulate</c> plays, and where their bytes come from: a simulator each, or a recording.</summary>
internal sealed record Cast(SessionSettings Settings)
{
    const double SensorGapMetres = 1;

    /// <summary>By the device's name.</summary>
    public Dictionary<string, VirtualDevice> Simulators { get; } = [];

    public IEnumerable<(double Seconds, string Device, byte[] Bytes)> Bytes { get; private init; } = [];

    public double Seconds { get; private init; } = double.PositiveInfinity;

    public static Cast Recorded(string path)
    {
        var reader = new SessionReader(path);
        return reader.Entries().FirstOrDefault(entry => entry.Topic == Entry.SettingsTopic) is { } settings
            ? new(RecordingFeed.Read<SessionSettings>(settings)) { Bytes = Playback.Of(reader.Entries()) }
            : throw new InputException($"{path} has no readable settings, so its devices are not known. Give a session's folder.");
    }

    /// <summary>Zigzag lines over the villa. A DualEM with no position source beside it has its own receiver.</summary>
    /// <param name="named">Profiles. A magnetometer's may end in <c>@above</c> (the one before it) or <c>@base</c>.</param>
    public static Cast Walking(string[] named, double speed)
    {
        var walker = new Walker(0, 0, 0, metresPerSecond: 1.1) { WanderMetres = 0.05 }.Zigzag(Villa.WidthMetres, Villa.DepthMetres, 0.5);
        var (field, parts) = (Villa.Magnetic, named.Select(Part).ToList());
        List<SessionDevice> devices = [];

        // With no time in the positions the survey keeps the computer's, which a hurried instrument's clock does not fit.
        var fitsClocks = speed == 1 || !parts.Exists(part => SendsPolar(part.Profile));
        Cast cast = new(new SessionSettings(devices, new() { ClockFit = fitsClocks })) { Seconds = walker.Seconds };
        foreach (var (profile, role) in parts)
        {
            var name = StationSettings.DeviceName(null, profile.Name, cast.Simulators.ContainsKey);
            var scenario = new Scenario(Villa.Ground, role == "base" ? new(-100, -100, 0, 1) : walker)
            {
                HeightMetres = profile.UsualHeightM + (role == "above" ? SensorGapMetres : 0),
                Seed = 1 + 10 * devices.Count,
            };
            var device = VirtualDevice.Of(
                profile, scenario, profile.Probes is [{ Kind: ProbeKind.Gradiometer }, ..] ? field.VerticalNt : field.TotalNt);
            var hasReceiver = profile.Driver == DriverKind.Dualem && parts.TrueForAll(part => part.Profile.IsInstrument);
            cast.Simulators[name] = hasReceiver ? device.Carrying(VirtualDevice.Gnss(scenario)) : device;
            devices.Add(new(name, profile, "", RigOf(profile, role, devices.LastOrDefault())));
        }
        SensorPair.LowerByUpper(devices);
        return cast;
    }

    static (Profile Profile, string? Role) Part(string text) => text.Split('@') switch
    {
        [var name, ("above" or "base") and var role] => ProfileCatalogue.Find(name) is { Probes: [{ Kind: ProbeKind.TotalField }] } profile
            ? (profile, role)
            : throw new SettingsException($"--device is '{text}'. Give @{role} only to a total-field magnetometer with one sensor."),
        _ => (ProfileCatalogue.Find(text), null),
    };

    static RigSettings? RigOf(Profile profile, string? role, SessionDevice? before) => role switch
    {
        "base" => new() { BaseStation = true },
        "above" => new()
        {
            Above = before?.Name
                ?? throw new SettingsException($"{profile.Name}@above comes first. Name the lower magnetometer before it."),
            SensorGapM = SensorGapMetres,
        },
        _ when profile.IsInstrument => new()
        {
            HeightM = profile.UsualHeightM,
            SensorGapM = Processing.Surveys.Probe.UsualGapMetres(profile),
            Scale = profile.Channels.Select(channel => channel.Scales?.Keys.FirstOrDefault()).FirstOrDefault(),
        },
        _ => SendsPolar(profile) ? new() { TotalStation = VirtualTotalStation.Setup } : null,
    };

    static bool SendsPolar(Profile profile) => profile.Driver is DriverKind.Gsi or DriverKind.Geocom or DriverKind.Geodimeter;
}
