using System.Collections.Immutable;

namespace EmiField.Processing.Surveys;

/// <summary>A time during which an action holds. One that still does ends at infinity.</summary>
internal sealed record Period(double From, double To, OperatorAction Action)
{
    public bool Holds(double time) => time >= From && time <= To;
}

/// <summary>What the operator has done on a walk, and what follows from it.</summary>
internal sealed record ActionLog(ImmutableList<TimedAction> All, ImmutableList<Period> Activities, ImmutableList<Period> Discards)
{
    public static readonly ActionLog Empty = new([], [], []);

    /// <summary>The activity that has not been ended, if any.</summary>
    public Period? Current => Activities is [.., { To: double.PositiveInfinity } open] ? open : null;

    public double LastCalibrated => Of(ActionKind.Calibrate).LastOrDefault()?.Time ?? double.NegativeInfinity;

    public ActionLog With(double time, OperatorAction action)
    {
        var ended = Current is { } open ? Activities.SetItem(Activities.Count - 1, open with { To = time }) : Activities;
        var log = this with { All = All.Add(new(time, action)) };
        return action switch
        {
            { Kind: < ActionKind.End } => log with { Activities = ended.Add(new(time, double.PositiveInfinity, action)) },
            { Kind: ActionKind.End } => log with { Activities = ended },
            { Kind: ActionKind.Discard, FromS: { } from, ToS: { } to } => log with { Discards = Discards.Add(new(from, to, action)) },
            { Kind: ActionKind.Restore } when Discards.Count > 0 => log with { Discards = Discards.RemoveAt(Discards.Count - 1) },
            _ => log,
        };
    }

    public IEnumerable<TimedAction> Of(ActionKind kind) => All.Where(timed => timed.Action.Kind == kind);
}
