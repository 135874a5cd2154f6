using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>
/// The <c>.asc</c> export of a Sensys MXPDA: easting, northing, gradient, source file and probe, with no headings or times.
/// </summary>
internal static class SensysExport
{
    const int MostProbes = 64;

    public static SurveyFile? Open(string path)
    {
        var start = TextLines.Of(path).Take(TextTable.MostTitleLines).ToList();
        return 2 * start.Count(line => Parse(line.Text) is not null) <= start.Count
            ? null
            : new(["nt"], warn => Rows(path, warn)) { IsMagnetic = true, Instrument = "gradiometer", HasTimes = false };
    }

    static IEnumerable<Row> Rows(string path, Action<string> warn)
    {
        var skipped = new Skipped(path);
        foreach (var (number, text) in TextLines.Of(path))
        {
            if (Parse(text) is { } row)
                yield return row;
            else
                skipped.Add(text, number);
        }
        skipped.Report(warn);
    }

    /// <remarks>The UTM zone is written in front of the easting. The hemisphere is not stated.</remarks>
    static Row? Parse(string line)
    {
        if (TextTable.Words(line) is not [var east, var north, var value, .. { Length: > 0 } source, var probe]
            || !source[^1].EndsWith(".prm", StringComparison.OrdinalIgnoreCase) || !int.TryParse(probe, out var number)
            || number is < 0 or > MostProbes
            || (TextTable.Number(east), TextTable.Number(north), TextTable.Number(value)) is not ({ } x, { } y, { } gradient))
        {
            return null;
        }
        var place = (int)(x / 1e6) is >= 1 and <= 60 and var zone
            ? Place.Metres(Math.Round(x - zone * 1e6, 4), y) with { Epsg = 32600 + zone }
            : Place.Metres(x, y);
        return new(double.NaN, place, [gradient]) { Track = number, Line = string.Join(' ', source) };
    }
}
