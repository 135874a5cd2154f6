namespace EmiField.Physics.Magnetics.Forward;

/// <summary>An axial multipole, with the potential mu0 q P_n(cos t) / (4 pi r^(n + 1)) at an angle t from its axis.</summary>
/// <param name="Order">n: 0 for a pole, 1 for a dipole, 2 for a quadrupole.</param>
/// <param name="Strength">q, in A m^(n + 1).</param>
internal sealed record PointMultipole(Xyz CentreMetres, int Order, Xyz Axis, double Strength) : IMagneticBody
{
    public int Order { get; } = (int)Require.Within(Order, 0, 16, "multipole's order", "");

    public Xyz Axis { get; } = Axis * (1 / Require.Positive(Axis.Length, "length of the multipole's axis"));

    /// <remarks>Minus the gradient is (P'_(n+1) u - P'_n axis) / r^(n + 2), with u the unit vector to the place.</remarks>
    public Xyz FieldNanotesla(Xyz placeMetres)
    {
        var offset = placeMetres - CentreMetres;
        var cosine = offset.Unit().Dot(Axis);
        double legendre = 1, slope = 0;
        for (var n = 1; n <= Order; n++)
            (legendre, slope) = (cosine * legendre + (cosine * cosine - 1) * slope / n, n * legendre + cosine * slope);
        var direction = offset.Unit() * ((Order + 1) * legendre + cosine * slope) - Axis * slope;
        return direction * (IMagneticBody.FieldConstant * Strength / Math.Pow(offset.Length, Order + 2));
    }
}
