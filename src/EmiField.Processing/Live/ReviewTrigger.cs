using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Live;

internal enum ReviewKind
{
    None,
    Recorrect,
    Replan,
    Final,
}

/// <summary>Says when a live survey is due for a review. A review's cost grows with the survey, so they get rarer in step.</summary>
internal sealed class ReviewTrigger(Survey survey)
{
    const double ReplanGrowth = 1.5;
    const double RecorrectGrowth = 1.004;

    /// <summary>The first lines each teach much about the grid and the weights.</summary>
    const int FormativeLines = 5;

    const int FewestNewReadings = 10;

    int plannedReadings;
    int reviewedReadings;
    int reviewedLines;
    int reviewedActions;

    public ReviewKind Due(SurveyState? state)
    {
        if (survey.CarriedPasses.Count == 0)
            return ReviewKind.None;
        if (state is null || state.IsOutdated || state.Passes.Count != survey.CarriedPasses.Count)
            return ReviewKind.Replan;
        var (readings, lines) = (survey.Readings, Lines(state));
        var fresh = readings - reviewedReadings >= FewestNewReadings;
        var lacksPlan = (state.Volumes.Count == 0 && survey.Passes.Count > 0)
            || (state.Magnetics is null && state.Passes.Any(pass => pass.Soundings.Fields is not null));
        var unplanned = lacksPlan && readings >= RecorrectGrowth * reviewedReadings
            && state.Passes.Any(pass => pass.Soundings.Poses.Span is [.., { IsMoving: true }]);
        if (fresh && (unplanned || readings >= ReplanGrowth * plannedReadings || (lines != reviewedLines && lines <= FormativeLines)))
            return ReviewKind.Replan;
        return Actions() != reviewedActions || (lines != reviewedLines && readings >= RecorrectGrowth * reviewedReadings)
            ? ReviewKind.Recorrect
            : ReviewKind.None;
    }

    public void Started(ReviewKind kind)
    {
        (reviewedReadings, reviewedActions) = (survey.Readings, Actions());
        plannedReadings = kind == ReviewKind.Recorrect ? plannedReadings : reviewedReadings;
    }

    public void Finished(SurveyState state) => reviewedLines = Lines(state);

    static int Lines(SurveyState state) => state.Passes.Sum(pass => pass.Soundings.Poses.Span is [.., var last] ? last.Line : 0);

    int Actions() => survey.CarriedPasses.Sum(pass =>
        pass.Walk.Actions.All.Count(timed => timed.Action.Kind is not (ActionKind.Marker or ActionKind.Guide or ActionKind.Interpret)));
}
