namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>An anomaly that stands above the noise, with either its source or the reason that it has none.</summary>
/// <param name="XMetres">Of the source, or failing that of the greatest modulus.</param>
/// <param name="Scalogram">Along x through that place. With the lines and the cone, it is what a viewer draws.</param>
/// <param name="Cone">The apex as the wavelets alone give it, before any fit to the readings.</param>
internal sealed record Detection(
    double XMetres, double YMetres, MagneticSource? Source, string? WhyNoDepth, Scalogram Scalogram, IReadOnlyList<ExtremaLine> Lines,
    Cone? Cone)
{
    /// <summary>The most columns that a detection's scalogram has.</summary>
    public const int MostColumns = 96;

    /// <summary>From trough to crest.</summary>
    public required double AnomalyNanotesla { get; init; }

    /// <summary>Of the source below the sensor, or failing that a guess from the scale at which the modulus peaks.</summary>
    public required double DistanceMetres { get; init; }
}
