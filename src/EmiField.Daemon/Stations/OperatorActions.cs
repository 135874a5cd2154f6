using EmiField.Acquisition;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Stations;

/// <summary>Turns the operator's commands into recorded actions. The survey changes only through those, so a replay repeats them.</summary>
internal sealed class OperatorActions(Session session, string calibrations)
{
    const int LongestNote = 2000;

    /// <returns>The reply's result.</returns>
    public object? Take(OperatorCommand command)
    {
        if (command.Type is CommandType.Calibrate or CommandType.Discard or CommandType.Restore && session.Pipeline.IsCatchingUp)
            throw new InputException("The survey is still being rebuilt. Try again in a moment.");
        if (command.Type is CommandType.Calibrate or CommandType.Discard)
            return command.Type == CommandType.Calibrate ? Calibrate(command) : Discard();
        if (command.Type is CommandType.LineStart or CommandType.Mark or CommandType.LineEnd)
            return Mark(command);
        Limits.Require("height_m", command.HeightM, 0, 20);
        Limits.Require("spacing_m", command.SpacingM, 0.05, 100);
        session.Record(command switch
        {
            { Type: CommandType.Pause } => new(ActionKind.Pause),
            { Type: CommandType.CalibrationLine } => new(ActionKind.CalibrationLine),
            { Type: CommandType.BaseStation } => new(ActionKind.BaseStation),
            { Type: CommandType.Height } => new(ActionKind.Height) { HeightM = command.HeightM ?? throw command.Lacks("height_m") },
            { Type: CommandType.End } => new(ActionKind.End),
            { Type: CommandType.TotalStation } =>
                new(ActionKind.TotalStation) { TotalStation = command.Setup?.Checked() ?? throw command.Lacks("setup") },
            { Type: CommandType.Restore } => session.Pipeline.Feed.Actions.Discards.IsEmpty
                ? throw new InputException("No line has been discarded.")
                : new(ActionKind.Restore),
            { Type: CommandType.Marker, Note.Length: > LongestNote } =>
                throw new SettingsException($"A note has at most {LongestNote} characters."),
            { Type: CommandType.Marker } => new(ActionKind.Marker) { Note = command.Note ?? "" },
            { A: [var ax, var ay], B: [var bx, var by], SpacingM: { } spacing } when double.Hypot(bx - ax, by - ay) is >= 1 and < 1e5 =>
                new(ActionKind.Guide) { Guide = new(command.A, command.B, spacing) },
            _ => throw command.Lacks("spacing_m, and points a and b that are 1 m or more apart"),
        });
        return null;
    }

    object Mark(OperatorCommand command)
    {
        var action = LineMarks.ActionFor(command, session.CurrentFeed());
        session.Record(action);
        return new { action.Mark!.A, action.Mark.B, action.Mark.DistanceM };
    }

    object Discard()
    {
        var discards = session.Pipeline.Feed.Actions.Discards;
        var (times, line) = (
            from review in session.Pipeline.Live.State?.Passes ?? []
            from found in SurveyLine.Of(review.Soundings.Poses.Span)
            where !discards.Exists(discard => discard.Holds(review.Pass.Times[(found.First + found.Last) / 2]))
            orderby review.Pass.Times[found.Last]
            select (review.Pass.Times, found)).LastOrDefault();
        if (line is null)
            throw new InputException("There is no line to discard.");
        session.Record(new(ActionKind.Discard) { FromS = times[line.First], ToS = times[line.Last] });
        return new { Line = line.Number };
    }

    object Calibrate(OperatorCommand command)
    {
        Limits.Require("ground_ms_m", command.GroundMsM, 0.1, 5000);
        if (command.Method is not (null or "heights" or "air"))
            throw command.Lacks("the method heights or air");
        List<object> made = [];
        List<string> warnings = [];
        var passes = session.Pipeline.Feed.Devices.Select(device => device.Pass).OfType<Pass>();
        foreach (var pass in passes.Where(pass => !pass.Rig.Profile.IsMagnetic))
        {
            var readings = HeightReading.Marked(pass, pass.Walk.Actions.LastCalibrated);
            var attempt = HeightCalibration.Of(pass.Rig, readings, command.GroundMsM, command.Method == "air");
            warnings.AddRange(attempt.Warnings);
            if (attempt.Calibration is not { } calibration)
                continue;
            session.Record(new(ActionKind.Calibrate) { Device = pass.Device, Calibration = calibration });
            made.Add(new { pass.Device, File = CalibrationFile.Save(calibration, calibrations, pass.Device), calibration.Channels });
        }

        return made.Count > 0
            ? new { Calibrations = made, Warnings = warnings }
            : throw new InputException($"Nothing was calibrated. {string.Join(" ", warnings.Distinct())}");
    }
}
