using System.CommandLine;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Hosting;
using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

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
            "--config rig.json --name villa",
            "--config rig.json --check");
        var devices = Usage.Option<string[]>(command, "--device", "PROFILE=PORT", "A device to record from the start; may be repeated");
        var name = Usage.Option<string>(command, "--name", "NAME", "The survey's name");
        var standing = Usage.Option<string>(command, "--base-station", "PORT", "The port of a magnetometer of --device that stands still");
        var check = new Option<bool>("--check") { Description = "Only check the settings and list the devices; open nothing" };
        command.Add(check);
        Flag mirror = new("--mirror", "DIR", "mirror", "A second folder, such as a USB stick, that gets a copy");
        var read = Flags.AddTo(
            command, [.. Flags.Serving, mirror, Flags.Calibrations, .. Flags.Rig.Except(Flags.OfInputs), .. Flags.Processing]);
        command.SetAction(async (parsed, cancel) =>
        {
            var settings = read(parsed);
            var listed = parsed.GetValue(devices) is { Length: > 0 } flags
                ? [.. flags.Select(DeviceSettings.Parse)]
                : settings.Station.Devices;
            var setup = new DeviceSetup(settings, WithBaseStation(listed, parsed.GetValue(standing)));
            if (parsed.GetValue(check))
            {
                Describe(setup.Launched()?.Devices ?? []);
                return;
            }
            await using var daemon = new DaemonHost(settings.Station, logToFile: true);
            await daemon.StartAsync(output => new FieldStation(setup, output).Begin(parsed.GetValue(name)));
            await daemon.WaitForStopAsync(cancel);
        });
        return command;
    }

    static void Describe(IReadOnlyList<SessionDevice> devices)
    {
        foreach (var (name, profile, port, settings, calibration) in devices)
        {
            var rig = profile.IsInstrument && settings is { Above: null }
                ? new Rig(profile, settings, calibration, flag => Usage.Warn([$"{name}: assumed {flag}."]))
                : null;
            var carried = rig is { IsBaseStation: false } ? $", {rig.Settings.HeightM} m above the ground" : "";
            Console.WriteLine(
                $"{name}: {profile.Description ?? profile.Name} on {port}{carried}{(calibration is null ? "" : ", calibrated")}");
        }
        Console.WriteLine(devices.Count > 0 ? "The settings are sound." : "The settings are sound. Devices will be chosen on the tablet.");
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
}
