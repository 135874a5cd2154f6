using EmiField.Processing.Correcting;
using EmiField.Processing.Drift;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics;
using EmiField.Processing.Magnetics.Cleaning;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Timing;

namespace EmiField.Processing.Reviewing;

/// <summary>One pass, located and corrected afresh from all its raw readings, with the record of what was done.</summary>
internal sealed record PassReview(Soundings Soundings, Layout? Layout)
{
    public required LagEstimate Lag { get; init; }

    public ReferencePoint? Reference { get; init; }

    /// <summary>What each channel's in-phase reads at the reference point, whether or not it is subtracted.</summary>
    public required IReadOnlyList<double> ReferencePpm { get; init; }

    public required IReadOnlyList<(DriftResult Quadrature, DriftResult InPhase)> Drift { get; init; }

    public IReadOnlyList<PassLevel> Levels { get; init; } = [];

    public int Crossings { get; init; }

    public int BaseReturns { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>How many readings the review saw. Its soundings may have grown since.</summary>
    public int Readings { get; } = Soundings.Count;

    public Pass Pass => Soundings.Pass;

    /// <param name="held">An earlier review whose lag and reference point are kept, so that a live map holds still.</param>
    /// <param name="ended">Whether the pass is complete.</param>
    public static PassReview Of(Pass pass, ProcessingSettings settings, PassReview? held, bool ended)
    {
        List<string> warnings = [];
        var (located, lag) = Locate(pass, settings, held, ended);
        var (poses, layout) = (located.Poses, Layout.Of(located.Poses));
        var metal = settings.Spikes && poses.Count > 0 ? new MetalLimits(pass, poses.Count) : null;
        if (metal is not null)
            Spikes.Flag(located, metal);

        Corrector[] correctors = [.. pass.Rig.Channels.Select(channel => new Corrector(pass, channel))];
        var estimator = layout is null || (settings.Drift == DriftMethod.Off && !settings.Jumps)
            ? null
            : new DriftEstimator(located, layout, settings, correctors.Select(corrector => Column(poses, corrector.InPhasePpm)));
        var drift = new (DriftResult, DriftResult)[correctors.Length];
        var magnetisations = new float[correctors.Length][];
        Parallel.For(0, correctors.Length, channel =>
        {
            // Induction is worked out from the quadrature, so that is corrected first.
            var corrector = correctors[channel];
            var quadrature = estimator?.Estimate(Column(poses, corrector.QuadraturePpm), inPhase: false) ?? DriftResult.None;
            corrector = corrector with { QuadratureDrift = quadrature.Curve };
            var values = magnetisations[channel] = Column(poses, (int reading, in Pose pose) =>
                corrector.Apply(reading, pose).MagnetisationPpm);
            var inPhase = estimator?.Estimate(values, inPhase: true) ?? DriftResult.None;
            for (var reading = 0; reading < values.Length; reading++)
                values[reading] -= (float)inPhase.Curve.At(pass, reading, poses[reading]);
            (correctors[channel], drift[channel]) = (corrector with { InPhaseDrift = inPhase.Curve }, (quadrature, inPhase));
        });

        var reference = held?.Reference
            ?? FindReference(poses, magnetisations, pass.Rig.LengthMetres / (layout?.StepMetres ?? 1), settings, warnings);
        double[] levels = [.. magnetisations.Select(reference.Level)];
        if (settings.Reference != "none")
            correctors = [.. correctors.Zip(levels, (corrector, level) => corrector with { ReferencePpm = level })];

        if (estimator?.Warning is { } shortfall)
            warnings.Add(shortfall);
        warnings.AddRange(correctors.SelectMany(corrector => Doubts(corrector, poses)));
        return new(new(located, correctors, metal), layout)
        {
            Lag = lag,
            Reference = reference,
            ReferencePpm = levels,
            Drift = drift,
            Crossings = estimator?.Crossings ?? 0,
            BaseReturns = estimator?.BaseReturns ?? 0,
            Warnings = warnings,
        };
    }

    /// <summary>The same for a magnetometer, which may need the survey's base station.</summary>
    public static PassReview OfMagnetometer(Pass pass, Survey survey, PassReview? held, bool ended)
    {
        var settings = survey.Settings.Magnetics.Stagger ? survey.Settings : survey.Settings with { LagS = 0 };
        var (located, lag) = Locate(pass, settings, held, ended);
        var layout = Layout.Of(located.Poses);
        var fields = new Fields(located, layout, survey, ended);
        return new(new(located, [], null, fields), layout)
        {
            Lag = lag,
            ReferencePpm = [],
            Drift = [],
            Warnings = [.. MagneticWarnings.Of(fields, survey)],
        };
    }

    delegate double Reader(int reading, in Pose pose);

    /// <summary>A first look at the track gives its pattern and the lag, which then locate it properly.</summary>
    static (Locator, LagEstimate) Locate(Pass pass, ProcessingSettings settings, PassReview? held, bool ended)
    {
        var (layout, lag) = (held?.Layout, settings.LagS is { } given ? new LagEstimate(given, null, 0) : held?.Lag);
        if (layout is null || lag is null)
        {
            var first = new Locator(pass, 0, LineRule.Unknown);
            first.CatchUp(ended);
            layout = Layout.Of(first.Poses);
            lag ??= layout is null ? new(0, null, 0) : LagEstimate.Of(first, layout);
        }
        var located = new Locator(pass, lag.Seconds, layout is { Lines.Count: > 0 } ? layout.Rule : LineRule.Unknown);
        located.CatchUp(ended);
        return (located, lag);
    }

    /// <summary>A value for each reading, with NaN for those that say nothing of the instrument's level.</summary>
    static float[] Column(GrowingList<Pose> poses, Reader read)
    {
        const ReadingFlags unfit =
            ReadingFlags.Metal | ReadingFlags.Spike | ReadingFlags.Paused | ReadingFlags.Discarded | ReadingFlags.Raised;
        var values = new float[poses.Count];
        for (var reading = 0; reading < values.Length; reading++)
            values[reading] = (poses[reading].Flags & unfit) == 0 ? (float)read(reading, poses[reading]) : float.NaN;
        return values;
    }

    static ReferencePoint FindReference(
        GrowingList<Pose> poses, float[][] magnetisations, double readingsInABoom, ProcessingSettings settings, List<string> warnings)
    {
        if (settings.ReferencePoint() is var (easting, northing))
        {
            if (ReferencePoint.At(poses, new(easting, northing)) is { } chosen)
                return chosen;
            warnings.Add($"No reading lies near the reference point {settings.Reference}, so one was chosen from the data.");
        }
        return ReferencePoint.Quietest(poses, magnetisations, readingsInABoom);
    }

    static IEnumerable<string> Doubts(Corrector corrector, GrowingList<Pose> poses)
    {
        var (name, pair) = (corrector.Channel.Name, corrector.Channel.Pair);
        if (corrector.HalfSpace.IsBlindToSusceptibility)
            yield return $"{name} is blind to uniform susceptibility at a height of {pair.HeightMetres} m, "
                + "so it has no apparent susceptibility. Its in-phase is still mapped and inverted.";
        if (SignCheck.LooksReversed(corrector, poses))
            yield return $"The in-phase of {name} falls where induction should raise it. Its sign is probably reversed; "
                + "correct it in the profile.";
    }
}
