using EmiField.Acquisition;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Stations;

/// <summary>The commands of a survey with no positioning: each becomes an action that says where the operator is.</summary>
internal static class LineMarks
{
    public static OperatorAction ActionFor(OperatorCommand command, RecordingFeed feed)
    {
        if (feed.HasPositionSource)
            throw new InputException("This survey has positions from a device. Marks are for surveys with none.");
        Limits.Require("mark_m", command.MarkM, 0.1, 1000);
        Limits.Require("distance_m", command.DistanceM, 0, 10_000);
        Limits.Require("spacing_m", command.SpacingM, -100, 100);
        var last = feed.Actions.All.FindLast(timed => timed.Action.Mark is not null)?.Action;
        var open = last?.Kind == ActionKind.LineEnd ? null : last?.Mark;
        return command switch
        {
            { Type: CommandType.LineStart, A: { } a, B: { } b } =>
                new(ActionKind.LineStart) { Mark = LineMark.Start(a, b, command.MarkM, command.SpacingM) },
            { Type: CommandType.LineStart, A: null, B: null } when open is not null =>
                throw new InputException("The line has not been ended. End it, or give a and b to start afresh."),
            { Type: CommandType.LineStart, A: null, B: null } when last?.Mark is { } before =>
                new(ActionKind.LineStart) { Mark = before.Next(command.Parallel == true) },
            { Type: CommandType.LineStart } => throw command.Lacks("the points a and b"),
            _ when open is null => throw new InputException("No line has been started."),
            { Type: CommandType.Mark } => new(ActionKind.DistanceMark) { Mark = open.Further(command.DistanceM) },
            _ => new(ActionKind.LineEnd) { Mark = open.Further(command.DistanceM ?? Math.Max(open.LengthM, open.DistanceM)) },
        };
    }
}
