using EmiField.Physics.Kernels;
using EmiField.Processing.Drift;
using EmiField.Processing.Inverting;
using EmiField.Processing.Magnetics;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Reporting;

/// <summary>Every step that made a result, in order and with its parameters.</summary>
internal static class ProcessingSteps
{
    public static IEnumerable<object> Of(SurveyResult result) =>
    [
        .. result.State.Passes.SelectMany(pass => Steps(pass, result.State.Survey.Settings)),
        .. Grid(result.State),
        .. MagneticReport.Steps(result.State.Magnetics, result.Anomalies),
        .. result.State.Volumes.Select(plan => Inversion(plan, result.State)),
    ];

    static IEnumerable<object> Steps(PassReview review, ProcessingSettings settings)
    {
        var (pass, layout, channels) = (review.Pass.Name, review.Layout, review.Pass.Rig.Channels);
        yield return new
        {
            Step = "timing",
            Pass = pass,
            settings.ClockFit,
            LagS = review.Lag.Seconds,
            LagUncertaintyS = review.Lag.UncertaintySeconds,
            review.Lag.LinePairs,
            LagGiven = settings.LagS is not null,
        };
        yield return new
        {
            Step = "locate",
            Pass = pass,
            Lines = layout?.Lines.Count ?? 0,
            AzimuthDeg = Digits.Four(layout?.Azimuth * 180 / Math.PI),
            LineSpacingM = Digits.Four(layout?.SpacingMetres),
            ReadingSpacingM = Digits.Four(layout?.StepMetres),
        };
        yield return new { Step = "spikes", Pass = pass, Applied = settings.Spikes };
        if (review.Soundings.Fields is { } fields)
        {
            foreach (var step in MagneticReport.Steps(review, fields, settings))
                yield return step;
            yield break;
        }
        yield return new { Step = "calibration", Pass = pass, Applied = review.Pass.Calibration is not null, review.Pass.Calibration };
        yield return new
        {
            Step = "drift",
            Pass = pass,
            Setting = settings.Drift,
            settings.Jumps,
            review.Crossings,
            review.BaseReturns,
            Channels = channels.Zip(review.Drift)
                .ToDictionary(
                    entry => entry.First.Name,
                    entry => new { Quadrature = Drift(entry.Second.Quadrature, review), Inphase = Drift(entry.Second.InPhase, review) }),
        };
        yield return new { Step = "induction", Pass = pass, Method = "half-space, full solution" };
        if (review.Levels.Count > 0)
            yield return new { Step = "level", Pass = pass, Subtracted = review.Levels };
        var place = review.Reference?.Place(review.Soundings.Poses);
        yield return new
        {
            Step = "reference",
            Pass = pass,
            Applied = settings.Reference != "none",
            place?.Easting,
            place?.Northing,
            InphasePpm = channels.Zip(review.ReferencePpm).ToDictionary(entry => entry.First.Name, entry => Digits.Four(entry.Second)),
        };
    }

    static object Drift(DriftResult drift, PassReview review)
    {
        var (curve, offset) = (drift.Curve, review.Pass.Walk.UtcOffsetSeconds);
        return new
        {
            drift.Method,
            Curve = curve.KnotsPpm.Length == 0
                ? null
                : new
                {
                    StartS = Math.Round(curve.StartSeconds + offset, 3),
                    StepS = curve.KnotSeconds,
                    Ppm = curve.KnotsPpm.Select(ppm => Math.Round(ppm, 1)),
                },
            PpmPerDegree = curve.PpmPerDegree == 0 ? null : Digits.Four(curve.PpmPerDegree),
            HeadingPpm = curve.HeadingPpm == 0 ? null : Digits.Four(curve.HeadingPpm),
            Jumps = curve.Jumps.Select(jump => new
            {
                Time = Math.Round(review.Pass.Times[jump.Reading] + offset, 3),
                Ppm = Digits.Four(jump.Ppm),
            }),
            NextLinesPpm = Both(drift.NextLines),
            DistantLinesPpm = Both(drift.DistantLines),
            HeldOutTiesPpm = Both(drift.HeldOutTies),
        };

        static object? Both(BeforeAndAfter? scatter) =>
            scatter is null ? null : new { Before = Digits.Four(scatter.Before), After = Digits.Four(scatter.After) };
    }

    static IEnumerable<object> Grid(SurveyState state)
    {
        if (state is { Ground: { } ground, Survey.Settings: var settings })
        {
            yield return new
            {
                Step = "grid",
                CellM = ground.Grid.CellMetres,
                AzimuthDeg = Digits.Four(double.RadiansToDegrees(ground.Grid.Azimuth)),
                BlankBeyondM = Digits.Four(ground.ReachMetres),
                settings.MedianCells,
                settings.Despike,
                settings.PloughDeg,
            };
        }
    }

    static object Inversion(VolumePlan plan, SurveyState state)
    {
        var (settings, conductive) = (state.Survey.Settings, plan.Property == GroundProperty.Conductivity);
        return new
        {
            Step = "invert",
            Volume = plan.Property,
            Method = conductive && settings.Method == InversionMethod.Sharp ? InversionMethod.Smooth : settings.Method,
            Layers = plan.Grid.ShownLayers,
            LayerM = plan.Grid.LayerMetres,
            HaloM = Digits.Four(state.Ground!.Halo * plan.Grid.CellMetres),
            Smoothing = Digits.Four(plan.Lambda),
            DepthOfInvestigationM = Digits.Four(plan.DepthOfInvestigationMetres),
            background_ms_m = conductive ? plan.Background.Select(value => Digits.Four(value)) : null,
        };
    }
}
