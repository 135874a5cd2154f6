namespace EmiField.Physics.Magnetics.Forward;

/// <summary>A point dipole, which is also the field of a uniform sphere: B = mu0 (3 (m.r) r / r^2 - m) / (4 pi r^3).</summary>
internal sealed record Dipole(Xyz CentreMetres, Xyz MomentAmpereSquareMetres) : IMagneticBody
{
    public Xyz FieldNanotesla(Xyz placeMetres) => Field(placeMetres - CentreMetres, MomentAmpereSquareMetres);

    /// <summary>The field in nT at an offset from a moment. It is symmetric: a.Field(r, b) = b.Field(r, a).</summary>
    public static Xyz Field(Xyz offsetMetres, Xyz moment)
    {
        var inverse = 1 / offsetMetres.Dot(offsetMetres);
        var scale = IMagneticBody.FieldConstant * inverse * Math.Sqrt(inverse);
        return (offsetMetres * (3 * moment.Dot(offsetMetres) * inverse) - moment) * scale;
    }
}
