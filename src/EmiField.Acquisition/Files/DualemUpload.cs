using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>The <c>.xyz</c> file of Dualem's DUUPLOAD: fields of fixed width, which may touch, and no headings.</summary>
internal static class DualemUpload
{
    const int BeforeArrays = 16, ValueWidth = 9, ArrayWidth = 4 * ValueWidth, BeforeGps = 35, AfterArrays = BeforeGps + 45;

    public static SurveyFile? Open(string path)
    {
        if (Lines(path).Select(line => line.Text).FirstOrDefault() is not { Length: > BeforeArrays + AfterArrays } first
            || (first.Length - BeforeArrays - AfterArrays) % ArrayWidth != 0 || Parse(first, first.Length, new(), byGps: false) is null)
        {
            return null;
        }
        var arrays = (first.Length - BeforeArrays - AfterArrays) / ArrayWidth;
        return SurveyFile.OfUnnamedArrays(arrays, warn => Rows(path, first.Length, warn));
    }

    /// <summary>The Geosoft variant starts its headings and comments with a backslash.</summary>
    static IEnumerable<(int Number, string Text)> Lines(string path) =>
        TextLines.Of(path).Where(line => line.Text[0] != '\\').Select(line => (line.Number, line.Text.TrimEnd()));

    static IEnumerable<Row> Rows(string path, int width, Action<string> warn)
    {
        // How degrees and minutes are packed is not published. Only a latitude over 90 shows that it is NMEA's way.
        var byGps = Lines(path).Any(line => line.Text.Length == width && Math.Abs(TextTable.Number(line.Text[^33..^21]) ?? 0) > 90);
        if (!byGps)
            warn($"{Path.GetFileName(path)} has no GPS positions that can be read, "
                + "so its line and station numbers are taken as x and y in metres.");
        var (skipped, clock) = (new Skipped(path), new TimeCells());
        foreach (var (number, text) in Lines(path))
        {
            if (Parse(text, width, clock, byGps) is { } row)
                yield return row;
            else
                skipped.Add(text, number);
        }
        skipped.Report(warn);
    }

    static Row? Parse(string line, int width, TimeCells clock, bool byGps)
    {
        if (line.Length != width)
            return null;
        var rest = width - AfterArrays;
        double[] values = [.. Enumerable.Range(0, (rest - BeforeArrays) / ValueWidth)
            .Select(index => Field(BeforeArrays + index * ValueWidth, ValueWidth)).OfType<double>()];
        if (values.Length * ValueWidth != rest - BeforeArrays || (Field(8, 6), Field(0, 6)) is not ({ } x, { } y)
            || clock.Unwrap(Field(rest + 2, 2) * 3600 + Field(rest + 4, 2) * 60 + Field(rest + 6, 2)) is not { } time)
        {
            return null;
        }
        var gps = rest + BeforeGps + 12;
        Place? place = (Degrees(Field(gps, 12)), Degrees(Field(gps + 12, 12))) is ({ } latitude, { } longitude) and not (0, 0)
            ? new(true, longitude, latitude, Field(gps + 24, 7) ?? double.NaN, Quality(Field(gps + 31, 2)), double.NaN)
            : null;
        return new(time, byGps ? place : Place.Metres(x, y), values);

        double? Field(int start, int length) => TextTable.Number(line.Substring(start, length));
    }

    static double? Degrees(double? packed) =>
        packed is { } signed ? Math.Sign(signed) * NmeaFields.DegreesFromMinutes(Math.Abs(signed)) : null;

    static FixQuality Quality(double? mode) => mode switch
    {
        1 => FixQuality.Autonomous,
        2 => FixQuality.Differential,
        _ => FixQuality.Estimated,
    };
}
