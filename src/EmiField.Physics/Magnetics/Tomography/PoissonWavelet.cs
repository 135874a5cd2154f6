namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>The second derivative of the Poisson kernel, as in Saracco et al. 2007, section 3.3.</summary>
internal static class PoissonWavelet
{
    /// <summary>gamma.</summary>
    public const int Order = 2;

    /// <summary>(k a)^gamma exp(-k a), divided by a pair's response.</summary>
    /// <remarks>The difference of two sensors is not homogeneous about the source. The field at the lower one is.</remarks>
    public static double Gain(double radiansPerMetre, double scaleMetres, MagneticSensor sensor)
    {
        var ka = radiansPerMetre * scaleMetres;
        return ka is 0 or > 40 ? 0 : Math.Pow(ka, Order) * Math.Exp(-ka) / sensor.PairResponse(radiansPerMetre);
    }

    /// <summary>Scales in a geometric series, at least five of them, up to the largest or just past it.</summary>
    public static double[] Scales(double leastMetres, double mostMetres, int perOctave)
    {
        var count = Math.Max(5, (int)Math.Ceiling(perOctave * Math.Log2(mostMetres / leastMetres)) + 1);
        return [.. Enumerable.Range(0, count).Select(i => leastMetres * Math.Pow(2, (double)i / perOctave))];
    }

    /// <summary>
    /// The inclination of a long source's magnetisation, from the phase right above it. Null if the sensor is blind to it.
    /// </summary>
    /// <remarks>
    /// It is measured downwards from the direction of the profile, from -180 to 180 degrees. For the vertical component it is
    /// 90 degrees minus the phase; the paper's -(90 + phase) is the same for a wavelet of the opposite sign.
    /// </remarks>
    /// <param name="axisAhead">The part of the sensor's axis along the profile.</param>
    public static double? InclinationDegrees(double phaseRadians, double axisAhead, double axisUp) => double.Hypot(axisAhead, axisUp) < 0.1
        ? null
        : Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(-axisUp, -axisAhead) - phaseRadians), 360);
}
