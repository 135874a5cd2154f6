using EmiField.Physics.Layered;
using EmiField.Processing.Locating;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Calibrating;

/// <summary>The layers under a point, known from resistivity imaging or from cores.</summary>
internal sealed record KnownGround(Point Place, Layer[] Layers);

/// <summary>Gain and offset by regressing raw readings on the modelled response of known ground.</summary>
internal static class ProfileCalibration
{
    const int FewestPoints = 5;
    const double LeastCorrelation = 0.8;

    /// <summary>The modelled values must have at least this standard deviation over their mean.</summary>
    const double LeastVariation = 0.05;

    public static CalibrationAttempt Fit(Locator located, IReadOnlyList<KnownGround> grounds, double reachMetres)
    {
        var (pass, poses) = (located.Pass, located.Poses);
        var visited = grounds
            .Select(ground => (
                ground.Layers,
                Readings: Enumerable.Range(0, poses.Count)
                    .Where(i => poses[i].IsPlaced && (Point.Of(poses[i]) - ground.Place).Length <= reachMetres)
                    .ToArray()))
            .Where(ground => ground.Readings.Length > 0)
            .ToList();
        if (visited.Count < FewestPoints)
            return CalibrationAttempt.Refused(
                $"Only {visited.Count} of the known points have a reading within {reachMetres:0.0} m, and {FewestPoints} are needed. "
                + "Check their coordinates.");
        var magnetic = grounds.Any(ground => ground.Layers.Any(layer => layer.SusceptibilitySi != 0));
        return CalibrationAttempt.Of(pass.Rig, "profiles", "the known ground varies too little, or the readings do not follow it", index =>
        {
            var channel = pass.Rig.Channels[index];
            var responses = visited.ConvertAll(ground => 1e6 * LayeredEarth.Response(channel.Pair, ground.Layers));
            var quadrature = Regress([.. responses.Select(response => response.Imaginary)], Measured(i => pass.QuadraturePpm(i, channel)));
            var inPhase = magnetic
                ? Regress([.. responses.Select(response => response.Real)], Measured(i => pass.InPhasePpm(i, channel)))
                : null;
            return quadrature is null && inPhase is null
                ? null
                : new(quadrature?.Gain ?? 1, quadrature?.Offset ?? 0, inPhase?.Gain ?? quadrature!.Value.Gain, inPhase?.Offset ?? 0);
        });

        double[] Measured(Func<int, double> read) => [.. visited.Select(ground => Robust.Median(ground.Readings.Select(read)))];
    }

    /// <remarks>The noise is in the readings, so they are regressed on the model and the line is then inverted.</remarks>
    static (double Gain, double Offset)? Regress(double[] modelled, double[] measured)
    {
        var (intercept, slope) = MathNet.Numerics.Fit.Line(modelled, measured);
        return modelled.StandardDeviation() >= LeastVariation * Math.Abs(modelled.Mean())
            && Correlation.Pearson(modelled, measured) >= LeastCorrelation && CalibrationAttempt.IsPlausible(1 / slope)
            ? (1 / slope, -intercept / slope)
            : null;
    }
}
