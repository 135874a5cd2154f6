using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Scenarios;

namespace EmiField.Simulators.Instruments;

/// <summary>Writes the lines of a device that a profile describes, in the first of its layouts.</summary>
internal sealed class LineWriter(Profile profile, Scenario scenario)
{
    readonly string[] readingFields = LineFormat.ReadingFields(profile);
    readonly LineFormat format = profile switch
    {
        { Driver: DriverKind.Line, Line: { } line } when line.Pattern is null || Patterned(profile.Name) is not null => line,
        { Driver: DriverKind.Line } =>
            throw new SettingsException($"'{profile.Name}' cannot be simulated, as a pattern does not say how to write a line. "
                + "Give it delimiters, or play a recording of it."),
        _ => throw new SettingsException($"The live format of '{profile.Name}' is not public, so it cannot be simulated. Name another."),
    };

    /// <param name="readings">In the order of <see cref="LineFormat.ReadingFields"/>.</param>
    public string Write(double seconds, double[] readings)
    {
        if (format.Pattern is not null)
            return Patterned(profile.Name)!(scenario.StartUtcSeconds + seconds, readings);
        var names = LineFormat.Names(format.Layouts[0]).Where(name => name != LineFormat.Optional);
        var body = string.Join(format.Delimiters[0], names.Select(name => Field(name, seconds, readings)));
        var sum = (byte)body.Aggregate(0, (total, letter) => format.Checksum == Checksum.Xor ? total ^ letter : total + letter);
        return format.Start + body + (format.Checksum == Checksum.None ? "" : $"*{sum:X2}") + format.End;
    }

    /// <summary>The lines of the built-in profiles that have a pattern, from a time of day and the readings.</summary>
    static Func<double, double[], string>? Patterned(string profile) => profile switch
    {
        "g-882" => (_, nt) => $"${nt[0],10:00000.000},1234\r\n",
        "gsm-19" => (clock, nt) => $"{Sentence.Clock(clock, 1)} {nt[0],9:0.00} 99\r\n",
        "gsm-19-gradiometer" => (clock, nt) => $"{Sentence.Clock(clock, 1)} {nt[0],9:0.00} {nt[1],8:0.00} 99\r\n",
        _ => null,
    };

    string Field(string name, double seconds, double[] readings)
    {
        var (stance, clock) = (scenario.Walker.At(seconds), scenario.StartUtcSeconds + seconds);
        var (latitude, longitude) = scenario.Site.Degrees(stance.X, stance.Y);
        return name switch
        {
            "time" => Sentence.Clock(clock, 2).Insert(4, ":").Insert(2, ":"),
            "hhmmss" => Sentence.Clock(clock, 2),
            "seconds" => Scaled(clock),
            "latitude" => Sentence.Latitude(latitude, ""),
            "longitude" => Sentence.Longitude(longitude, ""),
            "easting" => Scaled(VirtualTotalStation.GridEasting + stance.X),
            "northing" => Scaled(VirtualTotalStation.GridNorthing + stance.Y),
            "elevation" => Scaled(VirtualTotalStation.GroundElevation),
            _ => Array.IndexOf(readingFields, name) is >= 0 and var index ? Scaled(readings[index]) : "1",
        };

        string Scaled(double value) => (value / (format.Scales?.GetValueOrDefault(name, 1) ?? 1)).ToString("0.00#");
    }
}
