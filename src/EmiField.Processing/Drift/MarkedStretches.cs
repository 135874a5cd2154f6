using EmiField.Processing.Surveys;

namespace EmiField.Processing.Drift;

internal static class MarkedStretches
{
    /// <summary>The readings of each activity of a kind, among a pass's first so many.</summary>
    public static List<(Visit Readings, OperatorAction Action)> Of(Pass pass, int readings, ActionKind kind) =>
    [
        .. from period in pass.Walk.Actions.Activities
           where period.Action.Kind == kind
           let stretch = new Visit(pass.FirstFrom(period.From, readings), pass.FirstFrom(period.To, readings) - 1)
           where stretch.Last > stretch.First
           select (stretch, period.Action),
    ];
}
