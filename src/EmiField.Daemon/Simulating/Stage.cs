using System.Text.Json;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Settings;
using EmiField.Processing.Inputs;
using EmiField.Simulators.Playing;
using EmiField.Simulators.Ports;

namespace EmiField.Daemon.Simulating;

/// <summary>The virtual ports of a cast, and a folder with the settings that make <c>run</c> read them.</summary>
internal sealed class Stage : IDisposable
{
    readonly string folder;
    readonly bool isTemporary;

    /// <param name="folder">Null for a temporary one.</param>
    public Stage(Cast cast, IReadOnlyList<WireFault> faults, string? folder, bool tcp)
    {
        string[] names = [.. cast.Settings.Devices.Select(device => StationSettings.PlainName("A device's name", device.Name))];
        if (faults.FirstOrDefault(fault => !names.Contains(fault.Device)) is { } stray)
            throw new SettingsException($"--fault names '{stray.Device}', which is not played. Name {string.Join(" or ", names)}.");
        if (faults.Any(fault => fault.Kind == FaultKind.NoFix) && cast.Simulators.Count == 0)
            throw new SettingsException("A recording's positions cannot be made to lose their fix. Use the fault silence.");
        isTemporary = folder is null;
        this.folder = (folder is null ? Directory.CreateTempSubdirectory("emifield-") : Directory.CreateDirectory(folder)).FullName;
        foreach (var (index, device) in cast.Settings.Devices.Index())
        {
            var simulator = cast.Simulators.GetValueOrDefault(device.Name);
            var port = new PluggablePort(tcp ? null : Path.Combine(this.folder, device.Name));
            var baud = simulator is null ? double.PositiveInfinity : device.Profile.Baud;
            Cables[device.Name] = new(port, baud, [.. faults.Where(fault => fault.Device == device.Name)], index) { Device = simulator };
            Devices.Add(Describe(device, port.Address));
        }
        SettingsFile = Write("rig.json", new { Devices, cast.Settings.Processing });
    }

    /// <summary>By the device's name.</summary>
    public Dictionary<string, Cable> Cables { get; } = [];

    public List<DeviceSettings> Devices { get; } = [];

    public string SettingsFile { get; }

    public void Dispose()
    {
        foreach (var cable in Cables.Values)
            cable.Dispose();
        if (isTemporary)
            Directory.Delete(folder, recursive: true);
    }

    /// <remarks>The calibration is always named, so that the one of a real instrument of the same name is not picked up.</remarks>
    DeviceSettings Describe(SessionDevice device, string port)
    {
        var isBuiltIn = ProfileCatalogue.BuiltIn.Any(known => Json.Bytes(known).SequenceEqual(Json.Bytes(device.Profile)));
        var rig = device.Profile.Channels.Count == 0 ? device.Rig : (device.Rig ?? new()) with
        {
            Calibration = device.Calibration is null ? "none" : Write($"{device.Name}.calibration.json", device.Calibration),
        };
        return new()
        {
            Name = device.Name,
            Profile = isBuiltIn ? device.Profile.Name : Write($"{device.Name}.profile.json", device.Profile),
            Port = port,
            Rig = rig is null ? null : Json.ToObject(rig),
        };
    }

    string Write<T>(string name, T content)
    {
        var path = Path.Combine(folder, name);
        File.WriteAllBytes(path, JsonSerializer.SerializeToUtf8Bytes(content, Json.Indented));
        return path;
    }
}
