namespace EmiField.Physics.Magnetics.Forward;

/// <summary>A source of a static magnetic field.</summary>
internal interface IMagneticBody
{
    /// <summary>mu0 / 4 pi, in nT m / A.</summary>
    const double FieldConstant = 100;

    /// <summary>The anomalous field at a place outside the body.</summary>
    Xyz FieldNanotesla(Xyz placeMetres);
}
