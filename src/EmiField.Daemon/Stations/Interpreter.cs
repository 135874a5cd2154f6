using EmiField.Acquisition;
using EmiField.Processing.Live;
using EmiField.Processing.Surveys;
using EmiField.Processing.Targeting;

namespace EmiField.Daemon.Stations;

/// <summary>Takes the commands that interpret a survey: its layered models, and the fit of a target. They never touch a reading.</summary>
/// <param name="publish">Retains a message on the <c>target</c> topic.</param>
internal sealed class Interpreter(Func<StationView> view, Jobs jobs, Action<object> publish)
{
    /// <summary>Every export fits them all again.</summary>
    const int MostTargets = 50;

    public void Choose(OperatorCommand command) =>
        Keep(Live(), new(ActionKind.Interpret) { Layering = command.Layering?.Checked() ?? throw command.Lacks("layering") });

    public void StartFit(OperatorCommand command)
    {
        var asked = new TargetSettings
        {
            Area = command.Area ?? throw command.Lacks("area"),
            Blocks = command.Blocks,
            Channels = command.Channels,
            Bodies = command.Bodies,
        }.Checked();
        var live = Live();
        var state = live.State ?? throw new InputException("The area has too few readings: the survey has none yet.");
        jobs.Start(command.Id!, command.Type, (progress, cancel) =>
        {
            var target = new Target(live.Survey, state.Passes, asked, share => progress("Fitting", share), cancel);
            if (target.Fit.Blocks.Length == 0)
                throw new InputException(target.Message);
            var message = TargetJson.WithMaps(target);
            (message["id"], message["run"]) = (command.Id, live.Run);
            publish(message);

            // A box that is drawn again over the same anomaly replaces the earlier one.
            var others = live.Survey.Settings.Targets?.Where(other => !asked.Covers(other) && !other.Covers(asked)) ?? [];
            Keep(live, new(ActionKind.Interpret) { Targets = [.. others.Append(asked).TakeLast(MostTargets)] });
            return target.Message;
        });
    }

    LiveSurvey Live() => view().Live ?? throw new InputException("There is no survey to interpret. Start or resume one first.");

    /// <summary>Records a choice, so that <c>process</c> repeats it. A survey that is closed or replayed takes it directly.</summary>
    void Keep(LiveSurvey live, OperatorAction action)
    {
        if (view() is { Record: { } record } now && now.Live == live)
            record(action);
        else
            live.Survey.Interpret(action.Layering, action.Targets);
    }
}
