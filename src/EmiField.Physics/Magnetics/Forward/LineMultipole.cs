using System.Numerics;

namespace EmiField.Physics.Magnetics.Forward;

/// <summary>A multipole that is endless along y, as the sources of Saracco et al. 2007 are.</summary>
/// <remarks>
/// Bx - i Bz = -(mu0 / 2 pi) q exp(-i I) / (h - i x)^(n + 1), at a height h above it. Order 0 is the top edge of a thin upright
/// sheet, order 1 a line of dipoles, and order 2 such a line just above its opposite.
/// </remarks>
/// <param name="InclinationDegrees">I, of the magnetisation: downwards from the x axis, through the full circle.</param>
/// <param name="Strength">q, in A m^n: for order 1 the moment of each metre.</param>
internal sealed record LineMultipole(double XMetres, double DepthMetres, int Order, double InclinationDegrees, double Strength)
    : IMagneticBody
{
    public int Order { get; } = (int)Require.Within(Order, 0, 16, "multipole's order", "");

    public Xyz FieldNanotesla(Xyz placeMetres)
    {
        var moment = Complex.FromPolarCoordinates(Strength, -double.DegreesToRadians(InclinationDegrees));
        var offset = new Complex(placeMetres.Z + DepthMetres, XMetres - placeMetres.X);
        var field = -2 * IMagneticBody.FieldConstant * moment / Complex.Pow(offset, Order + 1);
        return new(field.Real, 0, -field.Imaginary);
    }
}
