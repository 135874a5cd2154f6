using EmiField.Processing.Locating;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Drift;

/// <summary>Chooses the evidence for a pass's drift, and estimates it for each component of each channel.</summary>
/// <remarks>A correction is made only if it clearly lessens the differences that it was meant to explain.</remarks>
internal sealed class DriftEstimator
{
    /// <summary>A correction must bring the scatter of its evidence below this share.</summary>
    const double Worthwhile = 0.85;

    /// <summary>Levelling leaves alone what is narrower than about half this many lines, such as a wall along them.</summary>
    const double LevellingWaveLines = 8;

    const int FewestLines = 6;
    const int FewestCrossings = 6;
    const double JumpScatters = 4;

    readonly Locator located;
    readonly Layout layout;
    readonly ProcessingSettings settings;
    readonly int[] breaks;
    readonly Evidence neighbours;
    readonly ParallelFeatures features;
    readonly Evidence ties;
    readonly bool crossesMostLines;
    readonly bool hasTemperature;

    /// <param name="inPhases">Each channel's in-phase, in which jumps are sought.</param>
    public DriftEstimator(Locator located, Layout layout, ProcessingSettings settings, IEnumerable<float[]> inPhases)
    {
        (this.located, this.layout, this.settings) = (located, layout, settings);
        breaks = settings.Jumps ? LevelBreaks.Find(located, inPhases) : [];
        neighbours = layout.Lines.Count < FewestLines ? Evidence.None : NeighbourLines.Find(located.Poses, layout, breaks);
        features = new(located, layout, inPhases.Select(neighbours.Differences), breaks);

        var crossings = Crossovers.Find(located, layout);
        var returns = BaseStation.Returns(located);
        (Crossings, BaseReturns) = (crossings.Count, returns.Count);
        var crossedLines = crossings.Select(crossing => located.Poses[crossing.Crossed.Middle].Line).Distinct().Count();
        crossesMostLines =
            crossings.Count >= FewestCrossings
            && crossedLines >= 0.6 * layout.Lines.Count(line => line.Chord.Length > layout.LineLengthMetres / 3);
        var trusted = crossesMostLines || (settings.Drift == DriftMethod.Ties && crossings.Count >= FewestCrossings) ? crossings : [];
        Visit[] visits =
        [
            .. returns.Concat(trusted).SelectMany(pair => new[] { pair.Item1, pair.Item2 }.OrderByDescending(visit => visit.First)),
        ];
        ties = new(visits, [.. Enumerable.Range(0, visits.Length / 2).Select(pair => new Comparison([(2 * pair, 2 * pair + 1)], 0))]);

        double[] degrees = [.. Robust.Sample(located.Poses.Count).Select(i => (double)located.Pass.Housekeeping[i].TemperatureC)];
        hasTemperature = Robust.Quantile(degrees, 0.95) - Robust.Quantile(degrees, 0.05) >= 1;
    }

    public int Crossings { get; }

    public int BaseReturns { get; }

    /// <summary>What could not be corrected for want of evidence, if anything.</summary>
    public string? Warning =>
        (settings.Drift, Ties: ties.Comparisons.Count > 0, Neighbours: neighbours.Comparisons.Count > 0) switch
        {
            (DriftMethod.Ties, false, _) =>
                $"Drift is not corrected: ties need a return to a base station, or {FewestCrossings} crossings, and there are {Crossings}.",
            (DriftMethod.Temperature, _, _) when !hasTemperature =>
                "Drift is not corrected: the instrument's temperature is not recorded, or varies by less than a degree.",
            (DriftMethod.Neighbours, _, false) or (DriftMethod.Auto or DriftMethod.Temperature, false, false) =>
                "Drift is not corrected: there is no calibration line or base station, "
                + $"and levelling needs {FewestLines} lines side by side.",
            (DriftMethod.Auto, false, true) =>
                "With no calibration line or base station, the in-phase is levelled between lines, "
                + "and slow drift of conductivity is left: it cannot be told from geology.",
            _ => null,
        };

    /// <param name="values">In ppm, and NaN where a reading is not to be used.</param>
    public DriftResult Estimate(float[] values, bool inPhase)
    {
        var (beside, tied) = (neighbours.Differences(values), ties.Differences(values));
        var stepped = new DriftCurve { Jumps = Jumps(beside.Count > 0 ? beside : tied) };
        var result = Smooth(features.Discount(Less(stepped, beside)), Less(stepped, tied), inPhase);
        var curve = result.Curve with { Jumps = stepped.Jumps };
        return result with { Curve = curve, NextLines = Rms(1), DistantLines = Rms(8) };

        BeforeAndAfter? Rms(int linesApart)
        {
            var before = beside.FindAll(difference => difference.LinesApart == linesApart);
            return before.Count == 0 ? null : new(Of(before), Of(Less(curve, before)));

            static double Of(List<Difference> differences) => Math.Sqrt(differences.Average(difference => difference.Ppm * difference.Ppm));
        }
    }

    static double Scatter(List<Difference> differences) =>
        DriftFit.Scatter(differences, differences.Select(difference => difference.Ppm));

    List<Difference> Less(DriftCurve curve, List<Difference> differences) => differences.ConvertAll(difference => difference with
    {
        Ppm = difference.Ppm - curve.At(located.Pass, difference.Later, located.Poses[difference.Later])
            + curve.At(located.Pass, difference.Earlier, located.Poses[difference.Earlier]),
    });

    DriftFit Fit(List<Difference> differences, DriftTerms terms) => new(located, layout, differences, terms);

    /// <summary>Fits a step at every break, and drops the least until all that are left stand out and hold for many lines.</summary>
    Jump[] Jumps(List<Difference> differences)
    {
        var kept = breaks;
        while (kept.Length > 0 && differences.Count >= 2 * FewestLines)
        {
            var fit = Fit(differences, new(Curve: true, Heading: true, Jumps: kept));
            var solution = fit.Solve(3 * LevellingWaveLines * fit.LineSeconds);
            var scatter = DriftFit.Scatter(solution.Residuals);
            Jump[] doubtful = [.. solution.Curve.Jumps.Where(jump => !IsBorneOut(jump)).OrderBy(jump => Math.Abs(jump.Ppm))];
            if (doubtful.Length == 0)
                return solution.Curve.Jumps;
            kept = [.. kept.Except(doubtful.Take((doubtful.Length + 1) / 2).Select(jump => jump.Reading))];

            // Two steps that cancel within a few lines are the sides of something in the ground.
            bool IsBorneOut(Jump jump)
            {
                double[] residuals = [.. differences.Zip(solution.Residuals)
                    .Where(entry => entry.First.Earlier < jump.Reading && entry.First.Later >= jump.Reading && Spanned(entry.First) == 1)
                    .Select(entry => Math.Abs(entry.Second))];
                return residuals.Length >= FewestLines && Math.Abs(jump.Ppm) > JumpScatters * Math.Max(scatter, Robust.Median(residuals));
            }

            int Spanned(Difference difference) => solution.Curve.Jumps.Count(other =>
                difference.Earlier < other.Reading && difference.Later >= other.Reading && Math.Abs(other.Ppm) > JumpScatters * scatter);
        }
        return [];
    }

    DriftResult Smooth(List<Difference> beside, List<Difference> tied, bool inPhase) => settings.Drift switch
    {
        DriftMethod.Ties when tied.Count > 0 => FromTies(tied),
        DriftMethod.Neighbours when beside.Count > 0 => Levelled(beside),
        DriftMethod.Temperature => FromTemperature(tied.Count >= 3 ? tied : beside, double.PositiveInfinity) ?? DriftResult.None,
        DriftMethod.Auto when tied.Count > 0 && (crossesMostLines || !inPhase || beside.Count == 0) => FromTies(tied),
        DriftMethod.Auto when inPhase && beside.Count > 0 => Levelled([.. beside, .. tied]),
        _ => DriftResult.None,
    };

    DriftResult Levelled(List<Difference> differences)
    {
        var fit = Fit(differences, new(Curve: true, Heading: true));
        var solution = fit.Solve(LevellingWaveLines * fit.LineSeconds);
        var scatter = DriftFit.Scatter(differences, solution.Residuals);
        if (scatter > Worthwhile * Scatter(differences))
            return DriftResult.None;

        // If temperature explains as much it is the safer choice, as it cannot follow the ground.
        return (settings.Drift == DriftMethod.Auto ? FromTemperature(differences, 1.1 * scatter) : null)
            ?? new(solution.Curve, "neighbours") { ControlPoints = differences };
    }

    DriftResult? FromTemperature(List<Difference> differences, double worstScatter)
    {
        if (!hasTemperature || differences.Count < 3)
            return null;
        var solution = Fit(differences, new(Temperature: true, Heading: differences.Count > 2 * FewestLines)).Solve(1);
        return DriftFit.Scatter(differences, solution.Residuals) <= Math.Min(worstScatter, Worthwhile * Scatter(differences))
            && double.IsFinite(solution.Curve.DatumDegrees)
            ? new(solution.Curve, "temperature") { ControlPoints = differences }
            : null;
    }

    /// <summary>The curve is as stiff as best predicts ties that were held out. A few base returns are simply joined.</summary>
    DriftResult FromTies(List<Difference> differences)
    {
        var fit = Fit(differences, new(Curve: true, Heading: differences.Count > 2 * FewestLines));
        if (!crossesMostLines && differences.Count <= BaseReturns)
            return new(fit.Solve(fit.SpanSeconds / differences.Count / 2).Curve, "base-station") { ControlPoints = differences };

        var finest = Math.Max(4 * fit.LineSeconds, 4 * fit.SpanSeconds / differences.Count);
        double[] waves =
        [
            .. Enumerable.Range(0, 12)
                .Select(step => finest * Math.Pow(1.6, step))
                .TakeWhile((wave, step) => step == 0 || wave < 4 * fit.SpanSeconds),
        ];
        var first = fit.Solve(waves[waves.Length / 3]);
        var best = waves.Select(wave => (Wave: wave, Residuals: fit.HeldOutResiduals(wave, first.Weights)))
            .MinBy(trial => trial.Residuals.Zip(first.Weights, (residual, weight) => weight * residual * residual).Sum());
        var heldOut = new BeforeAndAfter(Scatter(differences), DriftFit.Scatter(best.Residuals));
        return heldOut.After > Worthwhile * heldOut.Before
            ? DriftResult.None with { HeldOutTies = heldOut with { After = heldOut.Before } }
            : new(fit.Solve(best.Wave).Curve, "crossovers") { HeldOutTies = heldOut, ControlPoints = differences };
    }
}
