using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>Gives the candidates of a window their bodies, each fitted to what the others leave of the readings.</summary>
internal sealed class BodySearch(WindowReadings readings, MagneticSensor sensor, SourceSearch search, double spacingMetres)
{
    /// <summary>The share of an anomaly that a body may leave at last. With the neighbours still in it, more is allowed.</summary>
    public const double MostMisfit = 0.5;

    /// <summary>A body that leaves less than this is believed, even on another's flank or where the map looks linear.</summary>
    const double CloseMisfit = 0.2;

    /// <summary>A sheet is tried where a dipole leaves more than this.</summary>
    const double PointMisfit = 0.03;

    public void Refit(List<MapCandidate> candidates, double mostMisfit, ReadOnlySpan<bool> covered)
    {
        foreach (var candidate in candidates)
        {
            var start = candidate.Shape;
            if (candidate.Fit is { } old)
                readings.Add(old, sensor, 1);
            candidate.Fit = null;
            var patch = Near(start);
            if (!IsAnomaly(patch.LevelledScatter) || Best(patch, start) is not { } fit)
                continue;
            var (shape, isClose) = (fit.Shape, fit.Misfit < CloseMisfit);
            var isSound = fit.Misfit < mostMisfit && fit.DepthErrorMetres < shape.DistanceMetres / 5
                && search.Objection(shape.DistanceMetres, sensor) is null && candidate.Covers(covered, shape.XMetres, shape.YMetres)
                && Apart(start, shape) < Math.Max(spacingMetres, shape.DistanceMetres) * (isClose ? 1.5 : 1);

            // A piece of a wall passes roughly for a dipole, and so does what is left of the wall once that is taken off.
            var isSuspect = candidate.Apex.IsLinear || (candidate.WasHidden && mostMisfit <= MostMisfit);
            if (!isSound || (isSuspect && !(isClose && shape.IsPoint)) || candidates.Exists(other => IsFlank(fit, other.Fit)))
                continue;
            candidate.Fit = fit;
            readings.Add(fit, sensor, -1);
        }
    }

    public Patch Near(BodyShape shape) => readings.Near(
        shape.XMetres, shape.YMetres, Math.Max(1.75 * shape.DistanceMetres + shape.ReachMetres, 2.25 * spacingMetres));

    /// <summary>A few hundred readings of noise span six deviations.</summary>
    public bool IsAnomaly(Scatter scatter) => scatter.Range > Math.Max(search.LeastAnomalyNanotesla, 9 * readings.NoiseNanotesla);

    public static double Apart(BodyShape a, BodyShape b) => double.Hypot(a.XMetres - b.XMetres, a.YMetres - b.YMetres);

    /// <summary>A wide body passes for a deeper dipole, but not closely. It is a sheet if that leaves a third of the energy.</summary>
    BodyFit? Best(Patch patch, BodyShape start)
    {
        var point = BodyFit.Of(patch, sensor, readings.NoiseNanotesla, start with { Length = default, Width = default });
        if (point is not { Misfit: > PointMisfit and < 0.7, Shape: var shape } || shape.DistanceMetres < 2 * spacingMetres)
            return point;
        var half = 0.45 * shape.DistanceMetres;
        if (start.IsPoint)
            start = shape with { DistanceMetres = 0.75 * shape.DistanceMetres, Length = new(half, 0, 0), Width = new(0, half, 0) };
        var sheet = BodyFit.Of(patch, sensor, readings.NoiseNanotesla, start);

        // The fall must also be far more than noise gives, and nine dipoles stand for a sheet only from far enough away.
        var energy = patch.LevelledScatter.MeanSquare * patch.X.Length;
        var gain = sheet is null ? 0 : (Math.Pow(point.Misfit, 2) - Math.Pow(sheet.Misfit, 2)) * energy;
        return gain > 100 * Math.Pow(readings.NoiseNanotesla, 2) && sheet!.Misfit < point.Misfit / Math.Sqrt(3)
            && sheet.Shape.ReachMetres < 2 * sheet.Shape.DistanceMetres ? sheet : point;
    }

    /// <summary>A weak body on the flank of a strong one is more likely to be that one's misfit.</summary>
    static bool IsFlank(BodyFit fit, BodyFit? known) => known is not null && Apart(fit.Shape, known.Shape) < known.Shape.ReachMetres
        + Math.Max(fit.Shape.DistanceMetres, known.Shape.DistanceMetres)
        * (fit.Misfit > CloseMisfit && fit.AnomalyNanotesla < known.AnomalyNanotesla / 2 ? 1.2 : 0.6);
}
