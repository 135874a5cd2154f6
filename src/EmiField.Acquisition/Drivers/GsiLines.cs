using System.Globalization;

namespace EmiField.Acquisition.Drivers;

/// <summary>
/// Leica's GSI8 and GSI16: words of fixed width, each with an index and a unit. A station's set-up holds for later shots.
/// </summary>
internal sealed class GsiLines
{
    const int Direction = 21, Zenith = 22, Slope = 31, Level = 32, Rise = 33;
    const int East = 81, North = 82, Height = 83, StationEast = 84, StationNorth = 85, StationHeight = 86, Prism = 87, Instrument = 88;
    const double Foot = 0.3048;

    StationSetup station = new();
    double prismMetres;

    public Message[]? Parse(string line)
    {
        var name = line.StartsWith('*') ? "GSI16" : "GSI8";
        if (Words(line.TrimEnd() + " ", name == "GSI16" ? 1 : 0, name == "GSI16" ? 24 : 16) is not { } words)
            return null;
        prismMetres = Word(Prism) ?? prismMetres;
        station = station with
        {
            Easting = Word(StationEast) ?? station.Easting,
            Northing = Word(StationNorth) ?? station.Northing,
            ElevationM = Word(StationHeight) ?? station.ElevationM,
            InstrumentHeightM = Word(Instrument) ?? station.InstrumentHeightM,
        };
        var shot = (Word(Direction), Word(Zenith), Word(Slope), Word(Level)) switch
        {
            ({ } direction, { } zenith, > 0 and var slope, _) => Shot.Polar(direction, zenith, slope, prismMetres),
            ({ } direction, var zenith, _, > 0 and var level) => new(direction + (zenith > 180 ? 180 : 0), level, Word(Rise) - prismMetres),
            _ => null,
        };

        // With the lock lost the instrument sends angles and no distance. Any coordinates beside them are stale.
        if (shot is null && (Word(Slope) == 0 || Word(Level) == 0 || (Word(Direction) is not null && Word(East) is null)))
            return [new PositionMessage(name, null, FixQuality.None)];
        if ((Word(East), Word(North)) is ({ } east, { } north))
            return [PositionMessage.OnGrid(name, east, north, Word(Height))];
        return [shot?.From(station, name)
            ?? (Message)(Word(StationEast) is null ? new OtherMessage(name) : new StationMessage(name, station))];

        double? Word(int index) => words.TryGetValue(index, out var value) ? value : null;
    }

    /// <summary>Degrees and metres by index; null if any word is out of shape, as there is no checksum.</summary>
    static Dictionary<int, double>? Words(string line, int start, int width)
    {
        if ((line.Length - start) % width != 0)
            return null;
        Dictionary<int, double> words = [];
        for (; start < line.Length; start += width)
        {
            var word = line.AsSpan(start, width);
            if (!int.TryParse(word[..2], NumberStyles.None, null, out var index) || word[6] is not ('+' or '-') || word[^1] != ' ')
                return null;

            // A third digit makes it another index. Dashes stand for a value that was not measured.
            if (index is not (Direction or Zenith or (>= Slope and <= Rise) or (>= East and <= Instrument)) || word[2] != '.'
                || word[^2] == '-')
                continue;
            if (!long.TryParse(word[6..^1], NumberStyles.AllowLeadingSign, null, out var count)
                || (index <= Zenith ? Degrees(count, word[5]) : Metres(count, word[5])) is not { } value || !words.TryAdd(index, value))
            {
                return null;
            }
        }
        return words;
    }

    static double? Degrees(long count, char unit) => unit switch
    {
        '2' => count * 0.9 / 1e5,
        '3' => count / 1e5,
        '4' => Shot.FromSexagesimal(count / 1e5),
        '5' => count * 360.0 / 6400e4,
        _ => null,
    };

    static double? Metres(long count, char unit) => unit switch
    {
        '0' => count / 1e3,
        '1' => count * Foot / 1e3,
        '6' => count / 1e4,
        '7' => count * Foot / 1e4,
        '8' => count / 1e5,
        _ => null,
    };
}
