namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>Which sources are looked for.</summary>
/// <param name="DeepestMetres">Below the ground. It sets the largest scale.</param>
/// <param name="LeastAnomalyNanotesla">From trough to crest. Weaker anomalies are passed over, and so are those within the noise.</param>
internal sealed record SourceSearch(double DeepestMetres = 3, double LeastAnomalyNanotesla = 5)
{
    public void Check()
    {
        Require.Within(DeepestMetres, 0.1, 1000, "greatest depth of a source", "m");
        Require.Within(LeastAnomalyNanotesla, 0, 100_000, "least anomaly of a source", "nT");
    }

    /// <summary>Why an apex cannot be a source, or null if it can. One on the ground may come out a little above it.</summary>
    public string? Objection(double distanceMetres, MagneticSensor sensor) =>
        !(distanceMetres > 0.6 * sensor.HeightMetres) ? NoDepth.AboveGround
        : distanceMetres > 1.25 * (sensor.HeightMetres + DeepestMetres) ? NoDepth.TooDeep
        : null;
}
