using System.CommandLine;
using EmiField.Processing.Export;

namespace EmiField.Daemon.Commands;

internal static class ArchiveCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "archive",
            "Make a folder to deposit: raw data, results, metadata and checksums",
            "sessions/2026-05-04_0912_villa --title \"North field\" --out deposit",
            "field.csv --height 0.165 --crs EPSG:31370 --dates 2026-05-04 --out deposit");
        var inputs = Usage.Inputs(command);
        var output = Usage.Option<string>(command, "--out", "DIR", "A new folder for the archive", required: true);
        var title = Usage.Option<string>(command, "--title", "TEXT", "The survey's title [its inputs' names]");
        var surveyor = Usage.Option<string>(command, "--surveyor", "TEXT", "Who made the survey");
        var dates = Usage.Option<string>(command, "--dates", "TEXT", "When it was made [the recordings' dates]");
        var description = Usage.Option<string>(command, "--description", "TEXT", "Its purpose, geology, land use and weather");
        var settings = Flags.AddTo(command, [Flags.Instrument, .. Flags.Rig, .. Flags.Processing]);
        command.SetLongAction((parsed, cancel) =>
        {
            var folder = parsed.GetRequiredValue(output);
            var opened = ProcessCommand.Open(parsed.GetRequiredValue(inputs), parsed, settings);
            Deposit deposit = new(parsed.GetValue(title), parsed.GetValue(surveyor), parsed.GetValue(dates), parsed.GetValue(description));
            var (readings, warnings) = ProgressDisplay.While(progress =>
                Archive.Make(opened, deposit, folder, progress, cancel));
            Usage.Warn(warnings);
            Console.WriteLine($"Archived {readings} readings in {folder}");
        });
        return command;
    }
}
