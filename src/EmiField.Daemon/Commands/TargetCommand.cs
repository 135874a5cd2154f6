using System.CommandLine;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Blocks;
using EmiField.Processing.Export;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Targeting;

namespace EmiField.Daemon.Commands;

internal static class TargetCommand
{
    /// <summary>The flags that correct readings or give the Earth's field. The rest shape maps, and the fit uses none.</summary>
    static readonly string[] Applying =
    [
        "--crs", "--noise", "--reference", "--drift", "--lag", "--no-jumps", "--no-spikes", "--no-clock-fit", "--no-level-passes",
        "--inclination", "--declination", "--field", "--date", "--y-azimuth",
    ];

    public static Command Create()
    {
        var command = Usage.Command(
            "target",
            "Fit buried blocks to the readings in an area, and print them as JSON",
            "sessions/2026-05-04_0912_villa --area 514020,5052960,514026,5052966",
            "field.csv --instrument dualem-21s --height 0.2 --area 10,4,18,9 --blocks 2 --out pits",
            "field.csv --instrument dualem-21s --area 10,4,18,9 --layers 0.25 --body length_m=20,top_m=~0.3");
        var inputs = Usage.Inputs(command);
        var area = Usage.Option<string>(
            command,
            "--area",
            "X0,Y0,X1,Y1",
            "Two opposite corners, with quiet ground round the anomaly",
            true);
        var blocks = Usage.Option<int?>(command, "--blocks", "N", $"How many blocks, up to {TargetSettings.MostBlocks} [1]");
        var bodies = Usage.Option<string[]>(
            command,
            "--body",
            "KEY=N,...",
            "Values of a block to hold, or with ~ to start from; once a block");
        var channels = Usage.Option<string>(command, "--channels", "NAME,...", "The channels to fit [all]");
        var heights = Usage.Option<string>(command, "--gradiometer", "M,M", "Sensor heights of the predicted gradiometer [0.2,1.2]");
        var output = Usage.Option<string>(command, "--out", "DIR", "Also write bodies.geojson and the observed and fitted maps here");
        var settings = Flags.AddTo(
            command,
            [
                LayeringFlags.Ground with { Help = "Thicknesses of the layers round the blocks; ~0.5 is free from 0.5 m [auto]" },
                Flags.Instrument,
                .. Flags.Rig,
                .. Flags.Processing.Where(flag => Applying.Contains(flag.Name)),
            ]);
        command.SetLongAction((parsed, cancel) =>
        {
            var asked = new TargetSettings
            {
                Area = Numbers(parsed.GetRequiredValue(area)),
                Blocks = parsed.GetValue(blocks),
                Bodies = [.. (parsed.GetValue(bodies) ?? []).Select(Body)],
                Channels = parsed.GetValue(channels)?.Split(','),
            };
            asked = (parsed.GetValue(heights) is { } given ? asked with { GradiometerM = Numbers(given) } : asked).Checked();
            var survey = BatchRun.Read(ProcessCommand.Open(parsed.GetRequiredValue(inputs), parsed, settings), cancel);
            var (passes, target) = ProgressDisplay.While(progress =>
            {
                progress("Correcting", 0);
                var passes = SurveyState.Levelled(
                    survey, [.. survey.Passes.Select(pass => PassReview.Of(pass, survey.Settings, null, ended: true))]);
                return (passes, new Target(survey, passes, asked, share => progress("Fitting", share), cancel));
            });
            Usage.Warn([.. survey.Warnings, .. passes.SelectMany(pass => pass.Warnings)]);
            if (parsed.GetValue(output) is { } folder && target.Fit.Blocks.Length > 0)
            {
                foreach (var file in TargetOutputs.Of([target], survey.Crs, cancel))
                    file.Write(Path.Combine(folder, file.File));
            }
            Usage.PrintJson(TargetJson.Of(target));
            var failed = target.Fit.Status >= BlockFitStatus.NotConverged;
            Usage.Warn(failed ? target.Warnings() : target.Doubts());
            if (failed)
                throw new InputException(target.Message);
        });
        return command;
    }

    /// <summary>Empty unless all are numbers, which the settings then refuse.</summary>
    static double[] Numbers(string text) => [.. LayeringFlags.Numbers(text)?.GetValues<double>() ?? []];

    static JsonObject Body(string text)
    {
        var (body, free) = (new JsonObject(), new JsonArray());
        foreach (var pair in text.Split(','))
        {
            if (pair.Split('=') is not [var key, var value] || Flags.Number(value.TrimStart(LayeringFlags.Start)) is not { } number)
                throw new SettingsException(
                    $"--body is '{text}'. Give keys and numbers, such as length_m=20,top_m={LayeringFlags.Start}0.3.");
            body[key] = number;
            if (value.StartsWith(LayeringFlags.Start))
                free.Add((JsonNode)key);
        }
        body[BodyKeys.Free] = free;
        return body;
    }
}
