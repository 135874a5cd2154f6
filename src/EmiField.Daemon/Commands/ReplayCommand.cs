using System.CommandLine;
using EmiField.Daemon.Hosting;
using EmiField.Daemon.Stations;
using EmiField.Processing.Inputs;

namespace EmiField.Daemon.Commands;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "replay",
            "Watch a recording or survey file grow on the tablet",
            "sessions/2026-05-04_0912_villa",
            "field.csv --height 0.165 --crs EPSG:31370 --speed 60");
        var input = Usage.Argument(command, "INPUT", "A session's folder or a survey file");
        var speed = Usage.Speed(command, 10, ReplayStation.HighestSpeed);
        var read = Flags.AddTo(command, [.. Flags.Serving, Flags.Instrument, .. Flags.Rig, .. Flags.Processing]);
        command.SetAction(async (parsed, cancel) =>
        {
            var (settings, pace) = (read(parsed), speed(parsed));
            SurveyInput Open() => SurveyInput.Open(parsed.GetRequiredValue(input), settings.Layers);
            await using var daemon = new DaemonHost(settings.Station, logToFile: false);
            await daemon.StartAsync(output => new ReplayStation(Open, settings.Station.Sessions, pace, output));
            await daemon.WaitForStopAsync(cancel);
        });
        return command;
    }
}
