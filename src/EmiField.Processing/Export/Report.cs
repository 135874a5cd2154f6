using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Drift;
using EmiField.Processing.Inputs;
using EmiField.Processing.Inverting;
using EmiField.Processing.Magnetics;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export;

/// <summary>The content of <c>report.json</c>: what went in, what was done with which parameters, and how well the models fit.</summary>
internal static class Report
{
    public static JsonObject Of(
        SurveyResult result, IReadOnlyList<SurveyInput> inputs, IReadOnlyList<string> warnings, IEnumerable<string> files)
    {
        var state = result.State;
        var flags = FlagCounts(state);
        var report = new
        {
            Software = $"emifield {typeof(Report).Assembly.GetName().Version!.ToString(3)}",
            Inputs = inputs.Select(input => new
            {
                input.Path,
                input.Recording?.Date,
                Devices = input.Recording?.Devices.Select(device => new
                {
                    device.Name,
                    Profile = device.Profile.Name,
                    device.GoodFrames,
                    device.DamagedFrames,
                }),
            }),
            Survey = Reporting.SurveyFacts.Of(result),
            Settings = new
            {
                Processing = state.Survey.Settings with { Crs = state.Survey.Crs?.Name, CellM = state.Ground?.Grid.CellMetres },
                Rigs = state.Passes.Select(pass => pass.Pass.Rig.Settings),
            },
            Counts = new
            {
                state.Survey.Readings,
                Lines = state.Passes.Sum(pass => pass.Layout?.Lines.Count ?? 0),
                Tiles = result.Store.Tiles.Count,
                Flags = flags,
            },
            Warnings = warnings,
            Steps = state
                .Passes.SelectMany(pass => Steps(pass, state.Survey.Settings))
                .Concat(Grid(state))
                .Concat(MagneticReport.Steps(state.Magnetics, result.Anomalies))
                .Concat(state.Volumes.Select(plan => Inversion(plan, state))),
            Misfit = state.Layers.Channels.ToDictionary(channel => channel.Name, channel => Fit(result, channel)),
            Layering = state.Layering?.Summary,
            Files = files,
        };
        return Json.ToObject(report);
    }

    /// <summary>Four significant digits, which is all that any figure here has.</summary>
    public static double? Round(double? value) =>
        value is { } number && double.IsFinite(number) ? double.Parse(number.ToString("G4")) : null;

    static SortedDictionary<string, int> FlagCounts(SurveyState state)
    {
        SortedDictionary<string, int> counts = new(StringComparer.Ordinal);
        for (var pass = 0; pass < state.Passes.Count; pass++)
        {
            var flags = new FlagText(state, pass);
            for (var reading = 0; reading < state.Passes[pass].Soundings.Count; reading++)
                flags.Of(reading).ForEach(word => counts[word] = counts.GetValueOrDefault(word) + 1);
        }
        return counts;
    }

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
            AzimuthDeg = Round(layout?.Azimuth * 180 / Math.PI),
            LineSpacingM = Round(layout?.SpacingMetres),
            ReadingSpacingM = Round(layout?.StepMetres),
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
            Channels = channels
                .Zip(review.Drift)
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
            InphasePpm = channels.Zip(review.ReferencePpm).ToDictionary(entry => entry.First.Name, entry => Round(entry.Second)),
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
            PpmPerDegree = curve.PpmPerDegree == 0 ? null : Round(curve.PpmPerDegree),
            HeadingPpm = curve.HeadingPpm == 0 ? null : Round(curve.HeadingPpm),
            Jumps = curve.Jumps.Select(jump => new
            {
                Time = Math.Round(review.Pass.Times[jump.Reading] + offset, 3),
                Ppm = Round(jump.Ppm),
            }),
            NextLinesPpm = Both(drift.NextLines),
            DistantLinesPpm = Both(drift.DistantLines),
            HeldOutTiesPpm = Both(drift.HeldOutTies),
        };

        static object? Both(BeforeAndAfter? scatter) =>
            scatter is null ? null : new { Before = Round(scatter.Before), After = Round(scatter.After) };
    }

    static IEnumerable<object> Grid(SurveyState state)
    {
        if (state is { Ground: { } ground, Survey.Settings: var settings })
        {
            yield return new
            {
                Step = "grid",
                CellM = ground.Grid.CellMetres,
                AzimuthDeg = Round(double.RadiansToDegrees(ground.Grid.Azimuth)),
                BlankBeyondM = Round(ground.ReachMetres),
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
            HaloM = Round(state.Ground!.Halo * plan.Grid.CellMetres),
            Smoothing = Round(plan.Lambda),
            DepthOfInvestigationM = Round(plan.DepthOfInvestigationMetres),
            background_ms_m = conductive ? plan.Background.Select(value => Round(value)) : null,
        };
    }

    /// <summary>For each volume: the root mean square misfit, the noise along a line, and the error that weighted the channel.</summary>
    static Dictionary<string, double?> Fit(SurveyResult result, SurveyChannel channel)
    {
        Dictionary<string, double?> fit = [];
        foreach (var plan in result.State.Volumes)
        {
            var (name, unit) = plan.Property == GroundProperty.Conductivity ? ("conductivity", "ms_m") : ("inphase", "ppm");
            var source = plan.Sources.FirstOrDefault(source => source.Pair == channel.Pair);
            var misfit = result.Misfits.FirstOrDefault(misfit => misfit.Channel == channel.Name && misfit.Property == plan.Property);
            fit[$"{name}_rms_{unit}"] = Round(misfit?.Rms);
            fit[$"{name}_noise_{unit}"] = Round(source?.Noise);
            fit[$"{name}_error_{unit}"] = Round(source?.Error);
            fit[$"{name}_outliers"] = misfit?.Outliers;
        }
        return fit;
    }
}
