using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The dipole or sheet of dipoles, on a sloping background, that best explains the readings round a cone.</summary>
/// <remarks>
/// Lines as far apart as a source is deep alias its anomaly, and infill smooths it, so a cone on the map lies too deep. The
/// readings themselves have neither fault, and they end cleanly at a ragged edge. Where lines are walked both ways their
/// stagger is fitted too: a little of it tears a small anomaly apart.
/// </remarks>
/// <param name="Moment">In A m^2.</param>
/// <param name="Misfit">The share of the anomaly left unexplained.</param>
/// <param name="AnomalyNanotesla">From trough to crest, with the neighbours taken off.</param>
internal sealed record BodyFit(
    BodyShape Shape, Xyz Moment, double PlanErrorMetres, double DepthErrorMetres, double Misfit, double AnomalyNanotesla)
{
    const int FewestReadings = 12;

    /// <summary>The fit is a point or a sheet, as its start is. Null if the readings fix no such body near the start.</summary>
    public static BodyFit? Of(Patch patch, MagneticSensor sensor, double noise, BodyShape start)
    {
        if (patch.X.Length < FewestReadings)
            return null;
        var isZigzag = Math.Abs(patch.Way.Sum()) < 0.6 * patch.Way.Sum(Math.Abs);
        double[] spread = start.IsPoint ? [] : [start.Length.X, start.Length.Y, start.Width.X, start.Width.Y];
        double[] first =
        [
            start.XMetres,
            start.YMetres,
            start.DistanceMetres,
            .. spread,
            .. isZigzag ? [start.StaggerMetres] : (double[])[],
        ];
        var fit = ShapeFit.Of(patch.Rest, Terms, 3, patch.Background(), first, Array.ConvertAll(first, _ => start.DistanceMetres / 3));
        if (fit is not { Shape: [_, _, > 0 and var distance, ..], Amplitudes: var moment })
            return null;
        var misfit = patch.LevelledScatter.Misfit(fit, noise);

        // What the body fails to explain is not white, so it does not average away as the formal errors suppose.
        return new(
            Shaped(fit.Shape),
            new(moment[0], moment[1], moment[2]),
            double.Hypot(double.Hypot(fit.Errors[0], fit.Errors[1]), misfit * distance / 4),
            double.Hypot(fit.Errors[2], misfit * distance / 4),
            misfit,
            patch.Scatter.Range);

        void Terms(double[] at, double[][] terms)
        {
            Shaped(at).UnitFields(sensor, patch.X, patch.Y, patch.Way, terms);
            for (var axis = 0; axis < 3; axis++)
                patch.Level(terms[axis]);
        }

        BodyShape Shaped(double[] at) => start.IsPoint
            ? new(at[0], at[1], at[2], isZigzag ? at[^1] : 0)
            : new(at[0], at[1], at[2], isZigzag ? at[^1] : 0, new(at[3], at[4], 0), new(at[5], at[6], 0));
    }
}
