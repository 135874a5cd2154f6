using System.Numerics;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Profiles;

/// <summary>The homogeneous source Re(C / (z - i (x - x0))^N) that best explains the readings round a cone.</summary>
/// <remarks>A cone extrapolates its lines, which magnifies noise and the pull of neighbours. This fit does neither.</remarks>
/// <param name="Index">N as the readings give it.</param>
/// <param name="Fit">Of x0, z and N. N is held to a whole number when the readings allow one, which halves the error of z.</param>
/// <param name="Misfit">The share of the anomaly left unexplained.</param>
internal sealed record LineSourceFit(MagneticSensor Sensor, double Index, ShapeFit Fit, double HeldIndex, double Misfit)
{
    const double ReachInDistances = 4;

    /// <summary>At three, noise would free the index of one source in 400, and throw its depth off by a tenth.</summary>
    const double WholeWithinErrors = 4;

    public double XMetres => Fit.Shape[0];

    public double DistanceMetres => Fit.Shape[1];

    /// <summary>C. Its phase is that of the wavelet coefficients above the source.</summary>
    public Complex Amplitude => new(Fit.Amplitudes[0], Fit.Amplitudes[1]);

    public static LineSourceFit? Of(
        double[] nanotesla, double stepMetres, MagneticSensor sensor, double noise, (double X, double Distance, double Index) start)
    {
        var (x, distance, index) = start;
        var first = Math.Clamp((int)((x - ReachInDistances * distance) / stepMetres), 0, nanotesla.Length);
        var values = nanotesla[first..Math.Clamp((int)((x + ReachInDistances * distance) / stepMetres) + 2, first, nanotesla.Length)];
        double[] places = [.. values.Select((_, i) => (first + i) * stepMetres)];
        double[][] slope = [Array.ConvertAll(places, _ => 1.0), Array.ConvertAll(places, place => place - x)];
        double held = double.NaN, stride = distance / 4;
        if (ShapeFit.Of(values, Terms, 2, slope, [x, distance, index], [stride, stride, 0.5]) is not { Shape: [_, > 0, > 0.2] } free)
            return null;
        held = Math.Round(free.Shape[2]);
        var whole = held >= 1 && Math.Abs(free.Shape[2] - held) < WholeWithinErrors * free.Errors[2]
            ? ShapeFit.Of(values, Terms, 2, slope, free.Shape[..2], [stride, stride])
            : null;
        var misfit = Scatter.AboutPlane(values, places, []).Misfit(free, noise);
        return new(sensor, free.Shape[2], whole ?? free, whole is null ? free.Shape[2] : held, misfit);

        void Terms(double[] shape, double[][] terms)
        {
            for (var i = 0; i < places.Length; i++)
            {
                var unit = Unit(sensor, places[i] - shape[0], shape[1], shape.Length > 2 ? shape[2] : held);
                (terms[0][i], terms[1][i]) = (unit.Real, -unit.Imaginary);
            }
        }
    }

    /// <summary>Adds the source's anomaly to a line, or takes it off.</summary>
    public void AddTo(double[] nanotesla, double stepMetres, int sign)
    {
        var reach = 10 * ReachInDistances * DistanceMetres;
        for (var i = Math.Max(0, (int)((XMetres - reach) / stepMetres)); i < nanotesla.Length && i * stepMetres < XMetres + reach; i++)
            nanotesla[i] += sign * (Amplitude * Unit(Sensor, i * stepMetres - XMetres, DistanceMetres, HeldIndex)).Real;
    }

    /// <summary>Scaled by z^N, so that C is the anomaly's size in nT at the lower sensor.</summary>
    static Complex Unit(MagneticSensor sensor, double offset, double distance, double index)
    {
        var lower = Complex.Pow(new(1, -offset / distance), -index);
        return sensor.GapMetres == 0 ? lower : lower - Complex.Pow(new(1 + sensor.GapMetres / distance, -offset / distance), -index);
    }
}
