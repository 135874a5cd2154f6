using EmiField.Physics.Deconvolution;
using EmiField.Processing.Gridding;

namespace EmiField.Processing.Inverting;

/// <summary>Chooses the smoothing and each channel's error by cross-validation, on the tiles with the most to show.</summary>
/// <remarks>
/// Whole stretches of line are held out. Occam's rule would need the true error, but real instruments average their readings
/// and real lines differ in height, so the scatter along a line is far less than that, and fitting down to it images noise.
/// </remarks>
internal sealed class WeightSearch(SurveyGrid grid, IReadOnlyList<TileIndex> indexes, int halo, double? ploughDegrees)
{
    const int Trials = 2;
    const int RunStretches = 8;
    const int OneHeldOutIn = 6;
    const double StepFactor = 2;
    const double Effort = 0.5;

    /// <summary>The ratio of signal to noise power at the best wavenumber. Single precision sets the upper end.</summary>
    const double LeastGain = 1, UsualGain = 2e4, MostGain = 1e6;

    public required double StretchMetres { get; init; }

    /// <summary>The distance between readings, for each pass.</summary>
    public required IReadOnlyList<double> StepMetres { get; init; }

    /// <summary>The smoothing for a survey too small to cross-validate.</summary>
    public static double UsualLambda(VolumePlan plan) => Math.Sqrt(Gain(plan) / UsualGain);

    /// <summary>The least smoothing that single precision can solve for.</summary>
    public static double LeastLambda(VolumePlan plan) => Math.Sqrt(Gain(plan) / MostGain);

    /// <param name="lambdaIsGiven">Whether the plan's smoothing is the user's, and stays.</param>
    /// <param name="errorIsGiven">The same for a source's error.</param>
    public VolumePlan Tune(VolumePlan plan, bool lambdaIsGiven, Func<Source, bool> errorIsGiven)
    {
        if (lambdaIsGiven && plan.Sources.All(errorIsGiven))
            return plan;
        var trials = BusiestTiles(plan).Select(tile => Trial(plan, tile)).OfType<(Window Window, TileInverter Inverter)>().ToArray();
        if (trials.Length == 0)
            return plan;
        plan = lambdaIsGiven ? plan : Search(plan, trials);
        var residuals = HeldOutResiduals(plan, trials).ToLookup(entry => entry.Source, entry => entry.Residual);
        Source[] sources = [.. plan.Sources.Select((source, index) => errorIsGiven(source) || residuals[index].Count() < 20
            ? source
            : source with { Error = Math.Max(source.Error, Robust.TrimmedRms(residuals[index]) / plan.ToSi) })];
        var growth = sources.Zip(plan.Sources, (now, before) => now.Error / before.Error).ToArray();

        // A rise that the estimate's own scatter could give is no reason to search again.
        if (growth.Max() >= 1.3)
        {
            plan = plan with { Sources = sources };
            plan = lambdaIsGiven ? plan : Search(plan with { Lambda = plan.Lambda / Robust.Median(growth) }, trials);
        }

        return lambdaIsGiven ? plan : plan with { Lambda = plan.Lambda * Math.Sqrt(Redundancy(plan, trials)) };
    }

    /// <summary>How many readings in a row count as one, because their errors go together: one for white noise.</summary>
    /// <remarks>Cross-validation takes what a held-out stretch shares with its neighbours for signal, and so smooths too little.</remarks>
    double Redundancy(VolumePlan plan, (Window Window, TileInverter Inverter)[] trials)
    {
        Parallel.ForEach(trials, trial => trial.Inverter.Fit(plan, Effort));
        var runs =
            from trial in trials
            from view in trial.Inverter.Sorted.Keys.Zip(trial.Inverter.Sorted.Samples)
            let length = (int)(RunStretches * StretchMetres / StepMetres[plan.Sources[view.First.Source].Pass]) + 2
            from run in view.Second.Span.ToArray()
                .Where(sample => sample.Weight > 0 && trial.Window.IsInTile(sample.X, sample.Y))
                .Chunk(length)
            where run.Length == length
            select run.Select(sample => (double)sample.Value - sample.Modelled).ToArray();
        var ratios = runs.Select(run => Math.Pow(run.Sum(), 2) / (run.Sum(residual => residual * residual) + 1e-30));
        return Math.Max(1, ratios.Append(1).Average());
    }

    static double Gain(VolumePlan plan) => ViewSystem.PeakGain(plan.DirectViews(), plan.Smoothness);

    static List<(int Source, double Residual)> HeldOutResiduals(VolumePlan plan, (Window Window, TileInverter Inverter)[] trials) =>
    [
        .. trials.AsParallel().AsOrdered().SelectMany(trial =>
        {
            trial.Inverter.Fit(plan, Effort);
            return from view in trial.Inverter.Sorted.Keys.Zip(trial.Inverter.Sorted.Samples)
                   from sample in view.Second.Span.ToArray()
                   where sample.Weight == 0 && trial.Window.IsInTile(sample.X, sample.Y)
                   select (view.First.Source, (double)sample.Value - sample.Modelled);
        }),
    ];

    /// <summary>Walks downhill from the plan's smoothing by even factors, and ends with a parabola through the last three.</summary>
    static VolumePlan Search(VolumePlan plan, (Window, TileInverter)[] trials)
    {
        var gain = Gain(plan);
        var (least, most) = (Math.Sqrt(gain / MostGain), Math.Sqrt(gain / LeastGain));
        var start = Math.Clamp(plan.Lambda, least * StepFactor, most / StepFactor);
        Dictionary<int, double> losses = [];
        var best = 0;
        for (var direction = Loss(1) < Loss(0) ? 1 : -1; Loss(best + direction) < Loss(best);)
            best += direction;
        var between = (Loss(best - 1) - Loss(best + 1)) / (2 * (Loss(best - 1) - 2 * Loss(best) + Loss(best + 1)));
        return plan with { Lambda = Lambda(best + (double.IsFinite(between) ? between : 0)) };

        double Lambda(double step) => start * Math.Pow(StepFactor, step);

        // Each channel counts by the logarithm of its error, so a wrong guess at its noise does not tilt the choice.
        double Loss(int step)
        {
            if (!losses.TryGetValue(step, out var loss))
            {
                losses[step] = loss = Lambda(step) < 0.999 * least || Lambda(step) > 1.001 * most
                    ? double.PositiveInfinity
                    : HeldOutResiduals(plan with { Lambda = Lambda(step) }, trials)
                        .GroupBy(entry => entry.Source, entry => Math.Abs(entry.Residual))
                        .Sum(source => source.Count() * Math.Log(source.Average() + 1e-12));
            }
            return loss;
        }
    }

    (Window, TileInverter)? Trial(VolumePlan plan, TileKey tile)
    {
        var window = new Window(halo);
        window.Gather(indexes, tile);
        var inverter = new TileInverter(window, plan.Grid, ploughDegrees is { } degrees ? new(window, grid, degrees) : null);
        return inverter.Load(plan, indexes, IsHeldOut) ? (window, inverter) : null;
    }

    /// <summary>Stretches about as long as the lines are apart, picked by the golden ratio so that they form no pattern.</summary>
    bool IsHeldOut(Source source, int reading)
    {
        var readings = Math.Max(2, (int)(StretchMetres / StepMetres[source.Pass]));
        return reading / readings * 0.6180339887 % 1 < 1.0 / OneHeldOutIn;
    }

    /// <summary>
    /// The tiles with the most readings that stand out from their line, each counted up to a limit so that metal does not win.
    /// </summary>
    IEnumerable<TileKey> BusiestTiles(VolumePlan plan) => indexes.SelectMany(index => index.Tiles).Distinct()
        .OrderByDescending(tile => plan.Sources.Sum(source => Activity(plan, source, tile))).ThenBy(tile => (tile.Row, tile.Column))
        .Take(Trials);

    double Activity(VolumePlan plan, Source source, TileKey tile)
    {
        const int apart = 4;
        var soundings = indexes[source.Pass].Soundings;
        var placed = indexes[source.Pass][tile];
        var values = soundings.Values(source.Channel, plan.Property);
        var activity = 0.0;
        for (var i = apart; i < placed.Length; i++)
        {
            var step = Math.Abs(values[placed[i].Reading] - values[placed[i - apart].Reading]) / source.Error;
            activity += soundings.Poses[placed[i].Reading].IsClean && double.IsFinite(step) ? Math.Min(step * step, 100) : 0;
        }
        return activity;
    }
}
