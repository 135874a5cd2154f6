namespace EmiField.Physics.Magnetics;

/// <summary>The Earth's field at a site.</summary>
internal sealed record AmbientField
{
    /// <summary>The field at the surface runs from about 22,000 to 67,000 nT, so a value in microtesla or gauss is caught.</summary>
    public AmbientField(double inclinationDegrees, double declinationDegrees, double strengthNanotesla)
    {
        InclinationDegrees = Require.Within(inclinationDegrees, -90, 90, "ambient field's inclination", "degrees");
        DeclinationDegrees = Require.Within(declinationDegrees, -180, 360, "ambient field's declination", "degrees");
        StrengthNanotesla = Require.Within(strengthNanotesla, 15_000, 80_000, "ambient field's strength", "nT");
    }

    /// <summary>Positive down.</summary>
    public double InclinationDegrees { get; }

    /// <summary>East of north.</summary>
    public double DeclinationDegrees { get; }

    public double StrengthNanotesla { get; }

    /// <summary>H = F / mu0. Induced magnetisation is the susceptibility times this.</summary>
    public double AmperesPerMetre => StrengthNanotesla / (400 * Math.PI);

    /// <summary>The field's unit vector in a frame whose x axis lies clockwise from north by an azimuth: 90 for east, north, up.</summary>
    public Xyz DirectionIn(double xAzimuthDegrees)
    {
        Require.That(double.IsFinite(xAzimuthDegrees), "The grid's azimuth must be a number.");
        return Xyz.Towards(InclinationDegrees, DeclinationDegrees - xAzimuthDegrees);
    }

    /// <summary>Magnetisation in A/m, without self-demagnetisation. A remanent one is added to it as a vector.</summary>
    public Xyz Induced(double susceptibilitySi, double xAzimuthDegrees) =>
        DirectionIn(xAzimuthDegrees) * (susceptibilitySi * AmperesPerMetre);
}
