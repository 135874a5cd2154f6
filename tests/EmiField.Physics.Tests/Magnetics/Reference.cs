using EmiField.Physics.Magnetics;

namespace EmiField.Physics.Tests.Magnetics;

/// <summary>Fields worked out apart from the product's own, and the figures that the tests measure.</summary>
internal static class Reference
{
    /// <summary>A dipole's field in nT along an axis, as a central difference of its potential 100 m.r / r^3.</summary>
    public static double Dipole(Xyz centre, Xyz moment, Xyz place, Xyz axis)
    {
        const double step = 1e-4;
        return (Potential(place - axis * step - centre) - Potential(place + axis * step - centre)) / (2 * step);

        double Potential(Xyz offset) => 100 * moment.Dot(offset) / (offset.Dot(offset) * offset.Length);
    }

    /// <summary>What a sensor reads of a field that is given as a function of place and axis.</summary>
    public static double Read(MagneticSensor sensor, double x, double y, Func<Xyz, Xyz, double> field) =>
        field(new(x, y, sensor.HeightMetres), sensor.Axis)
        - (sensor.GapMetres > 0 ? field(new(x, y, sensor.HeightMetres + sensor.GapMetres), sensor.Axis) : 0);

    public static double Read(MagneticSensor sensor, double x, double y, Xyz centre, Xyz moment) =>
        Read(sensor, x, y, (place, axis) => Dipole(centre, moment, place, axis));

    /// <summary>The dipoles of a Gauss-Legendre rule over the parallelepiped that three edges span about a centre.</summary>
    public static (Xyz Centre, Xyz Moment)[] Quadrature(Xyz centre, Xyz a, Xyz b, Xyz c, Xyz magnetisation, int order)
    {
        var rule = new MathNet.Numerics.Integration.GaussLegendreRule(-0.5, 0.5, order);
        var nodes = rule.Abscissas.Zip(rule.Weights, (at, weight) => (At: at, Weight: weight)).ToArray();
        var moment = magnetisation * Math.Abs(a.Dot(b.Cross(c)));
        return
        [
            .. from i in nodes
               from j in nodes
               from k in nodes
               select (centre + a * i.At + b * j.At + c * k.At, moment * (i.Weight * j.Weight * k.Weight)),
        ];
    }

    public static float[] Grid(int size, double cellMetres, Func<double, double, double> fromCentre) =>
    [
        .. Enumerable.Range(0, size * size)
            .Select(i => (float)fromCentre((i % size - size / 2) * cellMetres, (i / size - size / 2) * cellMetres)),
    ];
}
