using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Daemon.Simulating;
using EmiField.Processing.Settings;
using EmiField.Simulators.Playing;

namespace EmiField.Daemon.Commands;

internal static class SimulateCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "simulate",
            "Play simulated instruments, or a recording, out of virtual ports",
            "",
            "--device gradiometer-2 --device leica-gsi --fault leica-gsi:no-fix@20+5",
            "sessions/2026-05-04_0912_villa");
        var session = Usage.Argument(command, "SESSION", "A recording to play [a walk over a buried villa]");
        session.Arity = ArgumentArity.ZeroOrOne;
        var devices = Usage.Option<string[]>(command, "--device", "PROFILE[@above|@base]", "May be repeated [dualem-21s and nmea]");
        var script = Usage.Option<string[]>(
            command, "--fault", "DEVICE:KIND@START+SECONDS", "noise, drop, silence, unplug or no-fix; may be repeated");
        var length = Usage.Option<double?>(command, "--seconds", "S", "Stop after so much of the walk or recording");
        var speed = Usage.Speed(command, 1, 100);
        var folder = Usage.Option<string>(command, "--out", "DIR", "Where the ports' names and rig.json go [a temporary folder]");
        var tcp = new Option<bool>("--tcp") { Description = "Loopback TCP ports in place of pseudo-terminals, as on Windows" };
        command.Add(tcp);
        command.SetAction(async (parsed, cancel) =>
        {
            Limits.Require("--seconds", parsed.GetValue(length), 0, 1e6);
            var (pace, faults) = (speed(parsed), parsed.GetValue(script)?.Select(WireFault.Parse).ToList() ?? []);
            var cast = (parsed.GetValue(session), parsed.GetValue(devices) ?? []) switch
            {
                (null, var named) => Cast.Walking(named is [] ? ["dualem-21s", "nmea"] : named, pace),
                (var path, []) => Cast.Recorded(path),
                _ => throw new SettingsException("A recording has its own devices. Give a recording or --device, not both."),
            };
            using var stage = new Stage(cast, faults, parsed.GetValue(folder), parsed.GetValue(tcp) || OperatingSystem.IsWindows());
            foreach (var device in stage.Devices)
                Console.WriteLine($"{device.Name}: --device {device.Profile}={device.Port}");
            Console.WriteLine($"emifield run --config {stage.SettingsFile}");
            Console.Error.WriteLine("Playing begins when the ports are opened. Ctrl-C stops it.");
            try
            {
                await new Player(stage.Cables, pace).PlayAsync(cast.Bytes, parsed.GetValue(length) ?? cast.Seconds, cancel);
            }
            catch (OperationCanceledException)
            {
                // Being stopped is a usual end.
            }
        });
        return command;
    }
}
