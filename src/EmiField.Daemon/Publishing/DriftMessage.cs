using EmiField.Processing;
using EmiField.Processing.Drift;
using EmiField.Processing.Reviewing;

namespace EmiField.Daemon.Publishing;

internal static class DriftMessage
{
    /// <summary>A plot on a tablet has no room for more.</summary>
    const int EnoughPoints = 80;

    public static object Of(SurveyState? state) => new
    {
        Curves =
            from pass in (state?.Passes ?? []).Index()
            from channel in pass.Item.Drift.Index()
            from component in new[] { (Name: "inphase", Drift: channel.Item.InPhase), (Name: "quadrature", Drift: channel.Item.Quadrature) }
            select new
            {
                pass.Item.Pass.Device,
                Channel = state!.Layers.ChannelOf(pass.Index, channel.Index).Name,
                Component = component.Name,
                component.Drift.Method,
                Curve = Curve(pass.Item, component.Drift.Curve),
                Points = Points(pass.Item, component.Drift),
            },
    };

    static IEnumerable<double[]> Curve(PassReview review, DriftCurve curve) => review.Readings == 0
        ? []
        : Robust.Sample(review.Readings, curve.IsNone ? 1 : EnoughPoints)
            .Concat(curve.Jumps.SelectMany(jump => new[] { jump.Reading - 1, jump.Reading }))
            .Append(review.Readings - 1).Distinct().Order()
            .Select(reading => Point(review, reading, Level(review, curve, reading)));

    /// <summary>A difference between two readings is drawn at the later one, on top of the curve's value at the earlier.</summary>
    static IEnumerable<double[]> Points(PassReview review, DriftResult drift) =>
        Robust
            .Sample(drift.ControlPoints.Count, EnoughPoints)
            .Select(index => drift.ControlPoints[index])
            .OrderBy(point => point.Later)
            .Select(point =>
                Point(
                    review,
                    point.Later,
                    Level(review, drift.Curve, point.Later)
                        + point.Ppm
                        - Smooth(review, drift.Curve, point.Later)
                        + Smooth(review, drift.Curve, point.Earlier)));

    /// <summary>The heading term would turn the curve into a comb, so it is left out.</summary>
    static double Level(PassReview review, DriftCurve curve, int reading) =>
        (curve with { HeadingPpm = 0 }).At(review.Pass, reading, review.Soundings.Poses[reading]);

    /// <summary>Control points have had the jumps taken out.</summary>
    static double Smooth(PassReview review, DriftCurve curve, int reading) =>
        (curve with { Jumps = [] }).At(review.Pass, reading, review.Soundings.Poses[reading]);

    static double[] Point(PassReview review, int reading, double ppm) =>
        [Math.Round(review.Pass.Times[reading] + review.Pass.Walk.UtcOffsetSeconds, 1), Math.Round(ppm, 1)];
}
