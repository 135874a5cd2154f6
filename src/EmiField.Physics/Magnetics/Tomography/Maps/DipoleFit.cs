using System.Runtime.CompilerServices;
using EmiField.Physics.Magnetics.Fitting;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The point dipole, on a sloping background, that best explains the readings round a cone.</summary>
/// <remarks>
/// Lines as far apart as a source is deep alias its anomaly, and infill smooths it, so a cone on the map lies too deep. The
/// readings themselves have neither fault, and they end cleanly at a ragged edge. Where lines are walked both ways their
/// stagger is fitted too: a little of it tears a small anomaly apart.
/// </remarks>
/// <param name="StaggerMetres">How far ahead of the sensor the readings were placed.</param>
/// <param name="Misfit">The share of the anomaly left unexplained.</param>
/// <param name="AnomalyNanotesla">From trough to crest, with the neighbours taken off.</param>
internal sealed record DipoleFit(
    Dipole Dipole, double StaggerMetres, double PlanErrorMetres, double DepthErrorMetres, double Misfit, double AnomalyNanotesla)
{
    /// <summary>Null if the readings fix no dipole near the start.</summary>
    public static DipoleFit? Of(Patch patch, MagneticSensor sensor, double noise, Xyz startMetres)
    {
        var distance = sensor.HeightMetres - startMetres.Z;
        var isZigzag = Math.Abs(patch.Way.Sum()) < 0.6 * patch.Way.Sum(Math.Abs);
        double[] start = isZigzag ? [startMetres.X, startMetres.Y, distance, 0] : [startMetres.X, startMetres.Y, distance];
        var strides = Array.ConvertAll(start, _ => distance / 3);
        if (ShapeFit.Of(patch.Rest, Terms, 6, start, strides) is not { Shape: [var x, var y, > 0 and var z, ..], Amplitudes: var moment } fit)
            return null;
        var scatter = Scatter.AboutPlane(patch.Rest, patch.X, patch.Y);
        var misfit = scatter.Misfit(fit, noise);

        // What the dipole fails to explain is not white, so it does not average away as the formal errors suppose.
        return new(
            new(new(x, y, sensor.HeightMetres - z), new(moment[0], moment[1], moment[2])),
            isZigzag ? fit.Shape[3] : 0,
            double.Hypot(double.Hypot(fit.Errors[0], fit.Errors[1]), misfit * z / 4),
            double.Hypot(fit.Errors[2], misfit * z / 4),
            misfit,
            scatter.Range);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Terms(ReadOnlySpan<double> shape, int reading, Span<double> terms)
        {
            var stagger = isZigzag ? shape[3] * patch.Way[reading] : 0;
            var offset = new Xyz(patch.X[reading] - stagger - shape[0], patch.Y[reading] - shape[1], shape[2]);
            var unit = Dipole.Field(offset, sensor.Axis);
            if (sensor.GapMetres > 0)
                unit -= Dipole.Field(offset with { Z = offset.Z + sensor.GapMetres }, sensor.Axis);
            (terms[0], terms[1], terms[2]) = (unit.X, unit.Y, unit.Z);
            (terms[3], terms[4], terms[5]) = (1, patch.X[reading] - startMetres.X, patch.Y[reading] - startMetres.Y);
        }
    }
}
