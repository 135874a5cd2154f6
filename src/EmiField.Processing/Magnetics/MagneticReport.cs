using EmiField.Acquisition;
using EmiField.Processing.Magnetics.Cleaning;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Magnetics.Sources;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Magnetics;

/// <summary>The steps of <c>report.json</c> that are a magnetometer's own.</summary>
internal static class MagneticReport
{
    /// <summary>The cleaning of a pass, in the order in which it is applied.</summary>
    public static IEnumerable<object> Steps(PassReview review, Fields fields, ProcessingSettings processing)
    {
        var (pass, settings, last) = (review.Pass.Name, processing.Magnetics, review.Soundings.Count - 1);
        yield return new
        {
            Step = "diurnal",
            Pass = pass,
            Applied = fields.Channels.Any(field => field.Corrector.Diurnal != Diurnal.None),
            Setting = settings.Diurnal,
            Station = fields.Station?.Name,
            Channels = Each(field => new
            {
                field.Corrector.Diurnal.Method,
                GainNt = last < 0 ? null : Digits.Four(field.Corrector.Diurnal.At(review.Pass.Times[last])),
            }),
        };
        yield return new
        {
            Step = "heading",
            Pass = pass,
            Applied = settings.Heading,
            Nt = Each(field => Digits.Four(field.Corrector.HeadingNt)),
        };
        yield return new
        {
            Step = "level-probes",
            Pass = pass,
            Applied = settings.LevelProbes,
            Nt = Each(field => Math.Round(field.Corrector.LevelNt, 2)),
        };
        yield return new
        {
            Step = "zero-median",
            Pass = pass,
            Applied = settings.ZeroMedian,
            RmsNt = Each(field => Digits.Four(Math.Sqrt(field.LineLevelsNt.Values.DefaultIfEmpty().Average(level => level * level)))),
        };
        yield return new
        {
            Step = "stagger",
            Pass = pass,
            Applied = review.Lag.Seconds != 0,
            Setting = settings.Stagger,
            LagS = review.Lag.Seconds,
        };
        yield return new
        {
            Step = "noise",
            Pass = pass,
            Nt = Each(field => Digits.Four(field.NoiseNt)),
        };

        Dictionary<string, T> Each<T>(Func<CleanField, T> figure) => fields.Channels.ToDictionary(field => field.Channel.Name, figure);
    }

    public static IEnumerable<object> Steps(MagneticPlan? plan, IReadOnlyList<Anomaly> anomalies)
    {
        if (plan is null)
            yield break;
        var (ambient, prism) = (plan.Ambient, plan.Filters.Design.Prism);
        yield return new { Step = "ambient-field", ambient.InclinationDeg, ambient.DeclinationDeg, ambient.FieldNt, ambient.YAzimuthDeg };
        yield return new
        {
            Step = "magnetic-maps",
            TrackSpacingM = plan.Spacing.IsMeasured ? Digits.Four(plan.Spacing.Metres) : null,
            BlankBeyondM = Digits.Four(plan.ReachMetres),
            HaloM = Digits.Four(plan.Halo * plan.Grid.CellMetres),
            plan.Settings.ContinueM,
            Maps = plan.Maps.Select(map => new
            {
                map.Name,
                map.Sensing.Kind,
                HeightM = map.Sensing.HeightMetres,
                GapM = map.Sensing.GapMetres,
            }),
        };
        yield return new
        {
            Step = "inverse-filter",
            Applied = plan.Filters.Inverse is not null,
            DepthM = prism.DepthMetres,
            SideM = prism.SideMetres,
            ThicknessM = prism.ThicknessMetres,
            LengthM = prism.LengthMetres,
            prism.Damping,
            Points = plan.Filters.Inverse?.Width,
            Recovery = Digits.Four(plan.Filters.Inverse?.Recovery),
        };
        yield return new
        {
            Step = "sources",
            plan.Method,
            DeepestM = Digits.Four(plan.Search.DeepestMetres),
            Kinds = anomalies.Where(anomaly => anomaly.Kind is not null).CountBy(anomaly => Json.Name(anomaly.Kind!.Value)).ToDictionary(),
            NoDepth = anomalies.Select(anomaly => anomaly.WhyNoDepth).OfType<string>().CountBy(reason => reason).ToDictionary(),
        };
    }
}
