using System.CommandLine;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Hosting;
using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "run",
            "Record, and serve the tablet",
            "--lan",
            "--device dualem-21s=/dev/ttyUSB0 --device nmea=/dev/ttyUSB1@115200 --height 0.2",
            "--config cart.json --name villa");
        var devices = Usage.Option<string[]>(command, "--device", "PROFILE=PORT", "A device to record from the start; may be repeated");
        var name = Usage.Option<string>(command, "--name", "NAME", "The survey's name");
        var standing = Usage.Option<string>(command, "--base-station", "PORT", "The port of a magnetometer of --device that stands still");
        Flag mirror = new("--mirror", "DIR", "mirror", "A second folder, such as a USB stick, that gets a copy");
        var read = Flags.AddTo(
            command, [.. Flags.Serving, mirror, Flags.Calibrations, .. Flags.Rig.Except(Flags.OfInputs), .. Flags.Processing]);
        command.SetAction(async (parsed, cancel) =>
        {
            var settings = read(parsed);
            var listed = parsed.GetValue(devices) is { Length: > 0 } flags ? [.. flags.Select(Device)] : settings.Station.Devices;
            var setup = new DeviceSetup(settings, WithBaseStation(listed, parsed.GetValue(standing)));
            await using var daemon = new DaemonHost(settings.Station, logToFile: true);
            await daemon.StartAsync(output => new FieldStation(setup, output).Begin(parsed.GetValue(name)));
            await daemon.WaitForStopAsync(cancel);
        });
        return command;
    }

    static IReadOnlyList<DeviceSettings> WithBaseStation(IReadOnlyList<DeviceSettings> devices, string? port)
    {
        if (port is null)
            return devices;
        var still = devices.FirstOrDefault(device => LinkAddress.WithoutBaud(device.Port) == LinkAddress.WithoutBaud(port));
        var rig = still is not null && ProfileCatalogue.Find(still.Profile).IsMagnetic
            ? SettingsLayers.Merge(still.Rig, new JsonObject { ["base_station"] = true })
            : throw new SettingsException($"--base-station is '{port}'. Give the port of one of the magnetometers.");
        return [.. devices.Select(device => ReferenceEquals(device, still) ? device with { Rig = rig } : device)];
    }

    static DeviceSettings Device(string flag) => flag.Split('=', 2) is [{ Length: > 0 } profile, { Length: > 0 } port]
        ? new() { Profile = profile, Port = port }
        : throw new SettingsException($"--device is '{flag}'. Give PROFILE=PORT, such as dualem-21s=/dev/ttyUSB0.");
}
