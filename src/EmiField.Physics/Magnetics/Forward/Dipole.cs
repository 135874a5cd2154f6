namespace EmiField.Physics.Magnetics.Forward;

/// <summary>A point dipole, which is also the field of a uniform sphere: B = mu0 (3 (m.r) r / r^2 - m) / (4 pi r^3).</summary>
internal sealed record Dipole(Xyz CentreMetres, Xyz MomentAmpereSquareMetres) : IMagneticBody
{
    public Xyz FieldNanotesla(Xyz placeMetres)
    {
        var (offset, moment) = (placeMetres - CentreMetres, MomentAmpereSquareMetres);
        var inverse = 1 / offset.Dot(offset);
        return (offset * (3 * moment.Dot(offset) * inverse) - moment) * (IMagneticBody.FieldConstant * inverse * Math.Sqrt(inverse));
    }
}
