using System.CommandLine;
using EmiField.Processing.Export;
using EmiField.Processing.Inputs;

namespace EmiField.Daemon.Commands;

internal static class ProcessCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "process",
            "Turn recordings or survey files into maps and volumes",
            "sessions/2026-05-04_0912_villa --out results",
            "field.csv --instrument dualem-21hs --height 0.165 --crs EPSG:31370 --out results",
            "hi.dat lo.dat --instrument cmd-mini --mode hcp --mode vcp --out results");
        var inputs = Usage.Inputs(command);
        var output = Usage.Option<string>(command, "--out", "DIR", "Where the results go", required: true);
        var settings = Flags.AddTo(command, [Flags.Instrument, .. Flags.Rig, .. Flags.Processing]);
        command.SetLongAction((parsed, cancel) =>
        {
            var folder = parsed.GetRequiredValue(output);
            var opened = Open(parsed.GetRequiredValue(inputs), parsed, settings);
            var (readings, warnings) = ProgressDisplay.While(progress => BatchRun.Process(opened, folder, progress, [], cancel));
            Usage.Warn(warnings);
            Console.WriteLine($"Processed {readings} readings into {folder}");
        });
        return command;
    }

    public static SurveyInput[] Open(string[] paths, ParseResult parsed, SettingsReader settings) =>
        [.. paths.Select((path, index) => SurveyInput.Open(path, settings(parsed, index, paths.Length).Layers))];
}
