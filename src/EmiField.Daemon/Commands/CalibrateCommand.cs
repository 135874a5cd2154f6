using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Export;
using EmiField.Processing.Inputs;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Commands;

internal static class CalibrateCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "calibrate",
            "Find an instrument's gains and offsets, and store them",
            "sessions/2026-05-04_0912_villa --ground 32",
            "low.dat high.dat --instrument cmd-mini --height 0.1 --height 1.5 --ground 32",
            "high.dat --instrument cmd-mini --height 4 --air",
            "line.csv --height 0.2 --profiles resistivity.csv");
        var inputs = Usage.Inputs(command);
        var ground = Usage.Option<double?>(command, "--ground", "MS_M", "The conductivity of the ground under the instrument");
        var air = Usage.Option<bool>(command, "--air", "", "Find only the zero, from the highest reading");
        var profiles = Usage.Option<string>(command, "--profiles", "FILE", "Known layers under points of the survey, to regress against");
        var settings = Flags.AddTo(command, [Flags.Instrument, .. Flags.Rig, Flags.Crs, Flags.Calibrations]);
        command.SetAction(parsed =>
        {
            Limits.Require("--ground", parsed.GetValue(ground), 0.1, 5000);
            var passes = BatchRun.Read(ProcessCommand.Open(parsed.GetRequiredValue(inputs), parsed, settings), CancellationToken.None)
                .Passes;
            var folder = settings(parsed, 0, parsed.GetRequiredValue(inputs).Length).Station.Calibrations;
            var stored = passes.GroupBy(pass => (pass.Device, pass.Rig.Settings.Mode)).Count(same => Store(
                parsed.GetValue(profiles) is { } known
                    ? FromProfiles(same.First(), known)
                    : HeightCalibration.Of(same.First().Rig, [.. same.SelectMany(Heights)], parsed.GetValue(ground), parsed.GetValue(air)),
                folder,
                same.Key.Device));
            if (stored == 0)
                throw new InputException("No calibration was made, and none was changed.");
        });
        return command;
    }

    /// <summary>The heights that the operator marked in a recording; a file without marks is one height throughout.</summary>
    static List<HeightReading> Heights(Pass pass) => HeightReading.Marked(pass) is { Count: > 0 } marked
        ? marked
        : [HeightReading.Of(pass, 0, pass.Count, pass.Rig.Settings.HeightM.GetValueOrDefault())];

    static CalibrationAttempt FromProfiles(Pass pass, string path)
    {
        var located = new Locator(pass, 0, LineRule.Unknown);
        located.CatchUp(ended: true);
        var grounds = ModelTable.Read(path, "easting", "northing")
            .ConvertAll(row => new KnownGround(new(row.Number("easting", -1e8, 1e8), row.Number("northing", -1e8, 1e8)), row.Layers()));
        return ProfileCalibration.Fit(located, grounds, Math.Max(0.5, Layout.Of(located.Poses)?.StepMetres ?? 0));
    }

    static bool Store(CalibrationAttempt attempt, string folder, string device)
    {
        Usage.Warn(attempt.Warnings);
        if (attempt.Calibration is { } calibration)
            Usage.PrintJson(new { File = CalibrationFile.Save(calibration, folder, device), calibration.Channels });
        return attempt.Calibration is not null;
    }
}
