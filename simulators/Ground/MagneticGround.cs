using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Simulators.Ground;

/// <summary>The magnetic field over some bodies, in a site's own metres.</summary>
/// <param name="xAzimuthDegrees">Of the site's x axis, from true north.</param>
internal sealed class MagneticGround(AmbientField ambient, double xAzimuthDegrees, IReadOnlyList<IMagneticBody> bodies) : IMagneticBody
{
    readonly Xyz direction = ambient.DirectionIn(xAzimuthDegrees);

    public Xyz FieldNanotesla(Xyz placeMetres)
    {
        Xyz sum = default;
        foreach (var body in bodies)
            sum += body.FieldNanotesla(placeMetres);
        return sum;
    }

    /// <summary>The anomaly's vertical component, positive down.</summary>
    public double VerticalNt(double x, double y, double heightMetres) => MagneticSensor.Vertical(heightMetres).ReadNanotesla(this, x, y);

    /// <summary>The Earth's field, and the anomaly's component along it.</summary>
    public double TotalNt(double x, double y, double heightMetres) =>
        ambient.StrengthNanotesla + MagneticSensor.TotalField(direction, heightMetres).ReadNanotesla(this, x, y);
}
