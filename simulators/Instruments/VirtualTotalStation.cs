using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Scenarios;

namespace EmiField.Simulators.Instruments;

/// <summary>A robotic total station that follows a prism on the cart. Its grid is the site's own metres, with a false origin.</summary>
internal sealed class VirtualTotalStation(Scenario scenario)
{
    public const double GridEasting = 1000, GridNorthing = 2000, GroundElevation = 100;

    const double Hertz = 5;

    /// <summary>Off the site's corner, with its circle's zero along y.</summary>
    public static readonly StationSetup Setup = new()
    {
        Easting = GridEasting - 6,
        Northing = GridNorthing - 8,
        ElevationM = GroundElevation,
        InstrumentHeightM = 1.5,
    };

    /// <summary>GSI16 in gon and millimetres. With the lock lost the distance is zero.</summary>
    public VirtualDevice Gsi()
    {
        return new("leica-gsi", Hertz, seconds => Line(seconds, Aim(seconds).SlopeM)) { SpeakWithoutFix = seconds => Line(seconds, 0) };

        string Line(double seconds, double slope) => "*" + Word("110001", 1 + seconds * Hertz)
            + Word("21.322", Aim(seconds).DirectionDeg / 0.9e-5) + Word("22.322", Aim(seconds).ZenithDeg / 0.9e-5)
            + Word("31..00", 1e3 * slope) + "\r\n";

        static string Word(string head, double count) => $"{head}{count:+0000000000000000;-0000000000000000} ";
    }

    /// <summary>What it sends with the lock lost is not published, so it then sends nothing.</summary>
    public VirtualDevice PseudoGga() => new("leica-gga", Hertz, seconds =>
        $"$GPGGA,{Sentence.Clock(scenario.StartUtcSeconds + seconds, 2)},{GridNorthing + scenario.Walker.At(seconds).Y:0.00},N,"
            + $"{GridEasting + scenario.Walker.At(seconds).X:0.00},E,1,05,1.0,{GroundElevation:0.00},M,0.0,M,0.0,0001*99\r\n");

    /// <summary>Gives a measurement only once it has been told to track, as the real one does.</summary>
    public VirtualDevice Geocom()
    {
        var tracking = false;
        return new("leica-geocom", Hertz, seconds => Values(0, seconds, Aim(seconds).SlopeM))
        {
            SpeakWithoutFix = seconds => Values(1285, seconds, 0),
            Answer = (request, measurement) =>
            {
                if (request.Split(':')[0].Split(',') is not ["%R1Q", var procedure, .. var rest])
                    return "";
                tracking |= procedure == "2008";
                return $"%R1P,{(procedure is "0" or "2008" or "2108" ? 0 : 3081)},{rest.FirstOrDefault("0")}:"
                    + $"{(procedure != "2108" ? "0" : tracking ? measurement : "1285,0,0,0")}\r\n";
            },
        };

        string Values(int code, double seconds, double slope) => $"{code},{double.DegreesToRadians(Aim(seconds).DirectionDeg):0.000000000},"
            + $"{double.DegreesToRadians(Aim(seconds).ZenithDeg):0.000000000},{slope:0.0000}";
    }

    public VirtualDevice Geodimeter(Profile profile)
    {
        return new(profile.Name, Hertz, seconds => Block(0, seconds)) { SpeakWithoutFix = seconds => Block(4, seconds) };

        string Block(int status, double seconds) => $"{status}\r\n7={Angle(Aim(seconds).DirectionDeg)}\r\n"
            + $"8={Angle(Aim(seconds).ZenithDeg)}\r\n9={Aim(seconds).SlopeM:0.000}\r\n{profile.Line?.End[0] ?? '>'}";

        string Angle(double degrees) => (profile.Angles, (int)Math.Round(3600 * degrees)) switch
        {
            (AngleUnit.Sexagesimal, var arcSeconds) => $"{arcSeconds / 3600}.{arcSeconds / 60 % 60:00}{arcSeconds % 60:00}",
            _ => $"{degrees / (profile.Angles == AngleUnit.Gon ? 0.9 : 1):0.0000}",
        };
    }

    (double DirectionDeg, double ZenithDeg, double SlopeM) Aim(double seconds)
    {
        var stance = scenario.Walker.At(seconds);
        var (east, north) = (GridEasting + stance.X - Setup.Easting, GridNorthing + stance.Y - Setup.Northing);
        var (level, rise) = (double.Hypot(east, north), -Setup.InstrumentHeightM);
        return ((double.RadiansToDegrees(Math.Atan2(east, north)) + 360) % 360, double.RadiansToDegrees(Math.Atan2(level, rise)),
            double.Hypot(level, rise));
    }
}
