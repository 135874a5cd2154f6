namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>How a source's place was found, from the most trusted to the least.</summary>
internal enum SourceKind
{
    /// <summary>On the map, and a point dipole explains its readings.</summary>
    Dipole,

    /// <summary>On the map: a wide or irregular body, from a sheet of dipoles or else from the cone alone.</summary>
    Extended,

    /// <summary>On the map, from the cone alone: a point on a ditch, wall or pipe.</summary>
    Linear,

    /// <summary>On one line, taking the source to be long across it.</summary>
    Profile,
}

/// <summary>A buried source. Errors are standard errors.</summary>
/// <param name="DepthMetres">Below the ground: of the centre of a compact body, or the top edge of a sheet.</param>
/// <param name="StructuralIndex">N: the field falls as distance to the power -N.</param>
/// <param name="InclinationDegrees">Of the magnetisation, positive down. Null where the readings cannot give it.</param>
/// <param name="AnomalyNanotesla">From trough to crest.</param>
internal sealed record MagneticSource(
    SourceKind Kind, double XMetres, double YMetres, double DepthMetres, double StructuralIndex, double? InclinationDegrees,
    double AnomalyNanotesla)
{
    public required double PlanErrorMetres { get; init; }

    public required double DepthErrorMetres { get; init; }

    /// <summary>Of a body fitted to the readings, in the grid's frame.</summary>
    public Xyz? MomentAmpereSquareMetres { get; init; }

    /// <summary>The effective degree alpha = beta + gamma - 1 (Saracco et al. 2007, eq. 9): -3 for a line of dipoles, -4 for one.</summary>
    public double Degree => -StructuralIndex - 1;
}
