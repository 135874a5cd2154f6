namespace EmiField.Physics.Coils;

/// <summary>Coil axes, with x from transmitter to receiver and z down.</summary>
internal enum CoilGeometry
{
    /// <summary>Horizontal coplanar: z and z.</summary>
    Hcp,

    /// <summary>Vertical coplanar: y and y.</summary>
    Vcp,

    /// <summary>Perpendicular: z and -x.</summary>
    Perp,

    /// <summary>Parallel: both 35.26 degrees from z towards x.</summary>
    Para,

    /// <summary>Coaxial: x and x.</summary>
    Coax,
}

/// <summary>A transmitter and a receiver, as point dipoles at one height above flat ground.</summary>
/// <remarks>
/// Every response is divided by m / (4 pi s^3) and signed so that quadrature is positive over conductive ground.
/// Magnetic ground then gives a negative VCP and PERP in-phase.
/// </remarks>
internal readonly record struct CoilPair(CoilGeometry Geometry, double SeparationMetres, double FrequencyHertz, double HeightMetres)
{
    public const double Mu0 = 4e-7 * Math.PI;

    /// <summary>Coils have a size, and a point dipole on the ground has no finite kernel.</summary>
    public const double LowestHeightMetres = 0.02;

    /// <summary>McNeill's low-induction-number quadrature at zero height, for 1 S/m.</summary>
    public double LinearQuadraturePerSiemens => Math.PI * FrequencyHertz * Mu0 * SeparationMetres * SeparationMetres / 2;

    /// <summary>Whether the pair reads the same when it is turned round about its midpoint.</summary>
    public bool IsSymmetric => Geometry is not (CoilGeometry.Perp or CoilGeometry.Para);

    /// <summary>In-phase of the ground below a depth, over kappa / (2 + kappa): the static image response.</summary>
    public double MagneticResponseBelow(double depthMetres)
    {
        var (a, r) = Image(depthMetres);
        return Combine(hcp: (1 - 2 * a * a) / Math.Pow(r, 5), vcp: -1 / Math.Pow(r, 3), perp: -3 * a / Math.Pow(r, 5));
    }

    /// <summary>Quadrature of the ground below a depth, over McNeill's value: his cumulative depth curve.</summary>
    public double ConductiveResponseBelow(double depthMetres)
    {
        var (a, r) = Image(depthMetres);
        return Combine(hcp: 1 / r, vcp: r - a, perp: 1 - a / r);
    }

    /// <summary>Any linear response of this geometry, from those of the three basic ones.</summary>
    public double Combine(double hcp, double vcp, double perp) => Geometry switch
    {
        CoilGeometry.Hcp => hcp,
        CoilGeometry.Vcp => vcp,
        CoilGeometry.Perp => perp,
        CoilGeometry.Para => hcp - vcp / 3,
        _ => hcp - vcp,
    };

    (double A, double R) Image(double depthMetres)
    {
        var a = 2 * (HeightMetres + depthMetres) / SeparationMetres;
        return (a, Math.Sqrt(1 + a * a));
    }
}
