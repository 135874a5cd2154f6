using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Settings;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Inputs;
using EmiField.Processing.Projection;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Stations;

/// <summary>Turns lists of devices into the settings of a session, and refuses what could not be recorded.</summary>
/// <param name="launched">The devices that the flags or the settings name.</param>
internal sealed class DeviceSetup(UserSettings settings, IReadOnlyList<DeviceSettings> launched)
{
    const int MostDevices = 16;

    public StationSettings Settings => settings.Station;

    /// <summary>Simulated devices take no part in the real ones' calibrations, ports and open surveys.</summary>
    public bool IsSimulated { get; init; }

    public IReadOnlyList<string> Ports =>
        [.. (IsSimulated ? [] : Settings.Ports ?? PortList.Present())
            .Union(launched.Select(device => LinkAddress.WithoutBaud(device.Port)))];

    public IEnumerable<Profile> Profiles => ProfileCatalogue.BuiltIn.Where(profile => profile.Driver != DriverKind.None)
        .Concat(launched.Select(device => ProfileCatalogue.Find(device.Profile) with { Name = device.Profile }))
        .DistinctBy(profile => profile.Name);

    /// <summary>Null if no device was named.</summary>
    public SessionSettings? Launched() => launched.Count == 0 ? null : Resolve(launched, chosen: false);

    /// <summary>Devices that came in a command, which must not make the daemon open any other file or address.</summary>
    public SessionSettings Chosen(IReadOnlyList<DeviceSettings> devices)
    {
        foreach (var device in devices)
        {
            if (device is null || !Ports.Contains(LinkAddress.WithoutBaud(device.Port)))
                throw new SettingsException($"'{device?.Port}' is not one of this laptop's ports. Choose one from the list.");
            if (!Profiles.Any(profile => profile.Name == device.Profile))
                throw new SettingsException($"Unknown profile '{device.Profile}'. Choose one from the list.");
            if (ProfileCatalogue.Find(device.Profile).Driver == DriverKind.Geocom && !IsNamedForGeocom(device.Port))
                throw new SettingsException(
                    "GeoCOM requests can upset a DualEM, so their port must be named for it in the settings or with --device.");
            if (device.Rig?["calibration"]?.ToString() is { } file and not "none" && file != Settings.Rig.Calibration
                && !launched.Any(own => own.Rig?["calibration"]?.ToString() == file))
            {
                throw new SettingsException("A calibration file can only be named in the settings. Leave it out to use the latest.");
            }
        }

        return Resolve(devices, chosen: true);
    }

    /// <summary>The devices of an earlier session, with the calibrations that have been made since.</summary>
    public SessionSettings Again(SessionSettings earlier) => new([.. earlier.Devices.Select(Calibrated)], Processing());

    /// <summary>What makes one launch the same as another, so that it carries on with the survey that the other left open.</summary>
    public string Fingerprint() => Json.ToObject(new
    {
        Settings.Station,
        IsSimulated,
        Devices = launched.Select(device => new { device.Profile, device.Name, Rig = settings.RigOf(device, overFlags: false) }),
    }).ToJsonString();

    /// <summary>The settings of processing as they are recorded: with a <c>.prj</c> file's content in place of its name.</summary>
    ProcessingSettings Processing() =>
        Settings.Processing with { Crs = Settings.Processing.Crs is { } crs ? CoordinateSystem.Parse(crs).Definition : null };

    bool IsNamedForGeocom(string port) => launched.Any(own =>
        LinkAddress.WithoutBaud(own.Port) == LinkAddress.WithoutBaud(port)
            && ProfileCatalogue.Find(own.Profile).Driver == DriverKind.Geocom);

    SessionSettings Resolve(IReadOnlyList<DeviceSettings> listed, bool chosen)
    {
        if (listed.Count is 0 or > MostDevices)
            throw new SettingsException($"There are {listed.Count} devices. Give from 1 to {MostDevices}.");
        var byPort = listed.GroupBy(device => PortList.Target(LinkAddress.WithoutBaud(device.Port)));
        if (byPort.FirstOrDefault(same => same.Count() > 1) is { } shared)
            throw new SettingsException($"Two devices have the port {shared.Key}. Give each its own.");
        List<SessionDevice> devices = [];
        foreach (var device in listed)
        {
            var profile = ProfileCatalogue.Find(device.Profile);
            var name = StationSettings.DeviceName(device.Name, profile.Name, taken => devices.Exists(other => other.Name == taken));
            if (devices.Exists(other => other.Name == name))
                throw new SettingsException($"Two devices are named {name}. Give each its own name.");
            devices.Add(Resolve(device, name, profile, chosen));
        }

        SensorPair.LowerByUpper(devices);

        // A total station's metres are already on the map, so any system will do for them.
        if (Settings.Processing.Crs is { } crs
            && devices.Find(device => !device.Profile.IsInstrument)?.Profile.Driver is null or DriverKind.Nmea)
            CoordinateSystem.Parse(crs).RequireProjection();
        return new(devices, Processing());
    }

    SessionDevice Resolve(DeviceSettings device, string name, Profile profile, bool chosen)
    {
        // Each of these refuses what is wrong before anything is recorded.
        if (!LinkAddress.Parse(device.Port, profile.Baud).CanSend && profile.Driver == DriverKind.Geocom)
            throw new SettingsException(
                $"{name} must be asked for each position, which {device.Port} cannot do. Use a serial or TCP link.");
        _ = new StreamDecoder(profile);
        var rig = IsSimulated ? Json.Read<RigSettings>(device.Rig ?? [], name) : settings.RigOf(device, chosen);
        if (profile.IsInstrument)
            return Calibrated(new(name, profile, device.Port, rig with { Instrument = null, Profiles = null, Columns = null }));
        var grid = new RigSettings { TotalStation = rig.TotalStation, ControlPoints = rig.ControlPoints };
        return new(name, profile, device.Port, grid == new RigSettings() ? null : grid);
    }

    SessionDevice Calibrated(SessionDevice device)
    {
        if (device.Rig is null || device.Profile.Channels.Count == 0)
            return device;
        var rig = new Rig(device.Profile, device.Rig, null, _ => { });
        var calibration = CalibrationFile.Load(
            device.Rig.Calibration ?? (IsSimulated ? null : CalibrationFile.Latest(Settings.Calibrations, device.Name, rig)));
        calibration?.RequireFits(rig);
        return device with { Calibration = calibration };
    }
}
