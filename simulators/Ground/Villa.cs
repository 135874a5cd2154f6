using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Simulators.Ground;

/// <summary>A small villa with basalt foundations like those of Guillemoteau et al. 2019, with a boundary ditch and a kiln.</summary>
internal static class Villa
{
    public const double WidthMetres = 26;
    public const double DepthMetres = 16;
    public const double WallTopMetres = 0.3;
    public const double WallBottomMetres = 0.9;

    const double HalfWall = 0.25;

    /// <summary>Of the x axis of a scenario's usual site, and that site's field in the 2020s.</summary>
    const double AzimuthDegrees = 72;

    static readonly AmbientField Earth = new(61, 2, 47_000);

    public static Body Kiln { get; } = Body.Between(9, 8.5, 10.2, 9.7, 0.4, 1, 0.012, -10);

    public static VirtualGround Ground { get; } = new(hostMsM: 30, hostSusceptibilitySi: 3e-4,
    [
        // The outer walls, then the rooms of the south range and of the east wing, round a court.
        Along(6, 18, 1.5), Along(6, 18, 13), Across(6, 1.5, 13), Across(18, 1.5, 13),
        Along(6.5, 17.5, 5.5), Across(10, 1.5, 5.5), Across(14, 1.5, 5.5),
        Across(14, 5.5, 13), Along(14.5, 17.5, 9.5),

        // The ditch is deep, wet and faintly magnetic. The kiln's baked clay is strongly so.
        Body.Between(21.5, -4, 23, 20, 0.3, 1.2, 8e-4, 45),
        Kiln,
    ]);

    /// <summary>The same bodies in the Earth's field, with the remanence of the kiln's last firing and two pieces of iron.</summary>
    public static MagneticGround Magnetic { get; } = new(Earth, AzimuthDegrees,
    [
        .. Ground.Bodies.Select(body => new Prism(
            new(body.Box.X, body.Box.Y, body.Box.Thickness / 2 - body.Box.Depth),
            new(body.Box.SizeX, body.Box.SizeY, body.Box.Thickness),
            Earth.Induced(body.SusceptibilitySi, AzimuthDegrees) + (body == Kiln ? Xyz.Towards(64, -5 - AzimuthDegrees) * 1.5 : default))),
        new Dipole(new(3.2, 4.1, -0.5), Xyz.Towards(-20, 140) * 0.15),
        new Dipole(new(2.6, 12.3, -1), Xyz.Towards(35, 10) * 0.6),
    ]);

    static Body Along(double x0, double x1, double y) => Wall(x0 - HalfWall, y - HalfWall, x1 + HalfWall, y + HalfWall);

    static Body Across(double x, double y0, double y1) => Wall(x - HalfWall, y0 + HalfWall, x + HalfWall, y1 - HalfWall);

    static Body Wall(double x0, double y0, double x1, double y1) =>
        Body.Between(x0, y0, x1, y1, WallTopMetres, WallBottomMetres, 0.006, -20);
}
