using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Physics.Magnetics;

/// <summary>What a channel measures: one component of the anomaly, at one height or as the lower sensor minus the upper.</summary>
internal sealed record MagneticSensor
{
    MagneticSensor(Xyz axis, double heightMetres, double gapMetres)
    {
        Axis = axis;
        HeightMetres = Require.Within(heightMetres, 0, 1000, "sensor height", "m");
        GapMetres = gapMetres == 0 ? 0 : Require.Within(gapMetres, 0.01, 100, "gap between the sensors", "m");
    }

    /// <summary>The unit vector of the component measured.</summary>
    public Xyz Axis { get; }

    /// <summary>Of the lower sensor, above the ground.</summary>
    public double HeightMetres { get; }

    /// <summary>Zero for a single sensor.</summary>
    public double GapMetres { get; }

    /// <summary>A fluxgate: the vertical component, positive down.</summary>
    public static MagneticSensor Vertical(double heightMetres, double gapMetres = 0) => new(Xyz.Down, heightMetres, gapMetres);

    /// <summary>A scalar magnetometer: the component along the ambient field, which errs by at most B^2 / 2F.</summary>
    public static MagneticSensor TotalField(Xyz ambientDirection, double heightMetres, double gapMetres = 0)
    {
        Require.Positive(ambientDirection.Length, "length of the ambient field's direction");
        return new(ambientDirection.Unit(), heightMetres, gapMetres);
    }

    /// <summary>The reading over a place. A difference is in nT, not nT/m.</summary>
    public double ReadNanotesla(IMagneticBody body, double xMetres, double yMetres)
    {
        var lower = body.FieldNanotesla(new(xMetres, yMetres, HeightMetres));
        return Axis.Dot(GapMetres == 0 ? lower : lower - body.FieldNanotesla(new(xMetres, yMetres, HeightMetres + GapMetres)));
    }

    /// <summary>The readings' spectrum over that of the lower sensor alone: 1 - exp(-k gap) for a pair.</summary>
    public double PairResponse(double radiansPerMetre) => GapMetres == 0 ? 1 : 1 - Math.Exp(-radiansPerMetre * GapMetres);
}
