namespace EmiField.Simulators.Ground;

/// <summary>The magnetic field over a ground whose bodies the Earth's field magnetises, summed over dipoles a half metre apart.</summary>
/// <remarks>Magnetic north is along the site's y axis.</remarks>
internal sealed class InducedField(VirtualGround ground)
{
    public const double EarthNt = 47_000;

    const double StepMetres = 0.5;

    static readonly (double Down, double North) Along = Math.SinCos(double.DegreesToRadians(61));

    readonly (double X, double Y, double Depth, double Strength)[] dipoles =
    [
        .. from body in ground.Bodies
           from x in Parts(body.Box.X, body.Box.SizeX)
           from y in Parts(body.Box.Y, body.Box.SizeY)
           from z in Parts(body.Box.Depth, body.Box.Thickness)
           select (x.Centre, y.Centre, z.Centre, body.SusceptibilitySi * EarthNt * x.Size * y.Size * z.Size / (4 * Math.PI)),
    ];

    /// <summary>The anomaly's vertical component, positive down.</summary>
    public double VerticalNt(double x, double y, double heightMetres) => Component(x, y, heightMetres, (1, 0));

    public double TotalNt(double x, double y, double heightMetres) => EarthNt + Component(x, y, heightMetres, Along);

    static IEnumerable<(double Centre, double Size)> Parts(double centre, double size)
    {
        var count = (int)Math.Ceiling(size / StepMetres);
        return Enumerable.Range(0, count).Select(part => (centre + ((part + 0.5) / count - 0.5) * size, size / count));
    }

    double Component(double x, double y, double heightMetres, (double Down, double North) axis)
    {
        var sum = 0.0;
        foreach (var dipole in dipoles)
        {
            var (east, north, down) = (x - dipole.X, y - dipole.Y, -heightMetres - dipole.Depth);
            var squared = east * east + north * north + down * down;
            var radial = 3 * (Along.North * north + Along.Down * down) * (axis.North * north + axis.Down * down) / squared;
            sum += dipole.Strength * (radial - Along.North * axis.North - Along.Down * axis.Down) / (squared * Math.Sqrt(squared));
        }
        return sum;
    }
}
