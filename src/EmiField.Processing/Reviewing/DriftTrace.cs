using EmiField.Processing.Drift;

namespace EmiField.Processing.Reviewing;

/// <summary>The drift of one component of one channel, ready to plot: the curve and its evidence, as pairs of time and ppm.</summary>
internal sealed record DriftTrace(
    string Device, string Channel, string Component, string Method, IEnumerable<double[]> Curve, IEnumerable<double[]> Points)
{
    /// <summary>A small plot has no room for more.</summary>
    const int EnoughPoints = 80;

    public static IEnumerable<DriftTrace> AllOf(SurveyState? state) =>
        from pass in (state?.Passes ?? []).Index()
        from channel in pass.Item.Drift.Index()
        from component in new[] { (Name: "inphase", Drift: channel.Item.InPhase), (Name: "quadrature", Drift: channel.Item.Quadrature) }
        select new DriftTrace(
            pass.Item.Pass.Device,
            state!.Layers.ChannelOf(pass.Index, channel.Index).Name,
            component.Name,
            component.Drift.Method,
            Sampled(pass.Item, component.Drift.Curve),
            Evidence(pass.Item, component.Drift));

    static IEnumerable<double[]> Sampled(PassReview review, DriftCurve curve) => review.Readings == 0
        ? []
        : Robust.Sample(review.Readings, curve.IsNone ? 1 : EnoughPoints)
            .Concat(curve.Jumps.SelectMany(jump => new[] { jump.Reading - 1, jump.Reading }))
            .Append(review.Readings - 1).Distinct().Order()
            .Select(reading => Point(review, reading, Level(review, curve, reading)));

    /// <summary>A difference between two readings is drawn at the later one, on top of the curve's value at the earlier.</summary>
    static IEnumerable<double[]> Evidence(PassReview review, DriftResult drift) => Robust.Sample(drift.ControlPoints.Count, EnoughPoints)
        .Select(index => drift.ControlPoints[index])
        .OrderBy(point => point.Later)
        .Select(point => Point(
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
