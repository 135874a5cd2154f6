using EmiField.Physics.Magnetics.Tomography;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>An anomaly as one tile or one line shows it, in metres from the grid's origin along its axes.</summary>
/// <param name="Source">Null if it gives no depth.</param>
/// <param name="DistanceMetres">About how far below the sensor its cause lies, which is also about its width.</param>
internal sealed record Sighting(
    double XMetres, double YMetres, MagneticSource? Source, string? WhyNoDepth, double AnomalyNanotesla, double DistanceMetres)
{
    public static Sighting Of(Detection detection, double xMetres, double yMetres) => new(
        xMetres,
        yMetres,
        detection.Source is { } source ? source with { XMetres = xMetres, YMetres = yMetres } : null,
        detection.WhyNoDepth,
        detection.AnomalyNanotesla,
        detection.DistanceMetres);

    public double MetresFrom(Sighting other) => double.Hypot(XMetres - other.XMetres, YMetres - other.YMetres);
}
