namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>The rough depth of Saracco et al. 2007, section 2: a cube of edge e at a distance r gives A = k F e^3 / r^3.</summary>
/// <remarks>
/// That is the paper's rule as printed. With k in SI, the true peak over an induced dipole at the pole is 2 pi times smaller, so
/// the rule puts such a cube 1.85 times too far from the sensor.
/// </remarks>
internal static class AmplitudeDepth
{
    /// <summary>The depth of the cube's centre below the ground; negative if the cube assumed is too weak for the anomaly.</summary>
    public static double Metres(
        double anomalyNanotesla, double fieldNanotesla, MagneticSensor sensor, double edgeMetres, double susceptibilitySi)
    {
        var strength = Require.Positive(susceptibilitySi, "susceptibility contrast") * fieldNanotesla;
        var alone = Require.Positive(edgeMetres, "cube's edge") * Math.Cbrt(strength / Require.Positive(anomalyNanotesla, "anomaly"));
        if (sensor.GapMetres == 0)
            return alone - sensor.HeightMetres;

        // A pair reads 1 / r^3 - 1 / (r + gap)^3, which falls steadily with r and is less than one sensor's reading.
        double near = 0, far = alone;
        while (far - near > 1e-9 * alone)
        {
            var middle = (near + far) / 2;
            var reading = Math.Pow(alone / middle, 3) - Math.Pow(alone / (middle + sensor.GapMetres), 3);
            (near, far) = reading > 1 ? (middle, far) : (near, middle);
        }
        return far - sensor.HeightMetres;
    }
}
