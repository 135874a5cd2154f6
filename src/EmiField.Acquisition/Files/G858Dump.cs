using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>The <c>.stn</c> dump of a Geometrics G-858: readings, and the marks that place them, newest first.</summary>
internal static class G858Dump
{
    const string LineStart = "36", LineEnd = "5";

    public static SurveyFile? Open(string path)
    {
        var start = TextLines.Of(path).Take(200).Select(line => TextTable.Words(line.Text)).Where(words => words is ["0", _, _, _, _, _])
            .ToList();
        if (start.Count == 0 || 2 * start.Count(words => Time(words) is not null) <= start.Count)
            return null;

        // A sensor that is not connected reads zero.
        int[] sensors =
            [.. Enumerable.Range(1, 2).Where(sensor => start.Exists(words => TextTable.Number(words[sensor]) > 0)).DefaultIfEmpty(1)];
        var config = Config(path);
        if (sensors.Length == 2 && !(config?[1] < config?[2]))
            Array.Reverse(sensors);
        IEnumerable<Row> Read(Action<string> warn) => Rows(path, sensors, config is not null, warn);
        var file = sensors.Length == 2 ? SurveyFile.OfPair(Read) : SurveyFile.OfOneProbe(Read);
        return config is not [var azimuth, var first, var second, _, var field, var inclination, var declination] ? file : file with
        {
            HeightM = config[sensors[0]],
            SensorGapM = sensors.Length == 2 && first != second ? Math.Round(Math.Abs(first - second), 3) : null,
            Field = new(field, inclination, declination - azimuth),
        };
    }

    /// <summary>
    /// The numbers of pymagra's file beside it: the azimuth of y, both sensors' heights, their arrangement, and the field.
    /// </summary>
    static double[]? Config(string path) => InputFile.Beside(path, ".config") is { } config
        && TextLines.Of(config).Take(20).Select(line => TextTable.Number(line.Text)).TakeLast(7).OfType<double>()
            .ToArray() is { Length: 7 } numbers
        ? numbers
        : null;

    static double? Time(string[] words) =>
        words[3].Contains(':') && DateOnly.TryParseExact(words[4], ["M/d/yy", "M/d/yyyy", "yyyy-MM-dd"], out var date)
            ? 86400.0 * date.DayNumber + new TimeCells().Next(words[3])
            : null;

    static IEnumerable<Row> Rows(string path, int[] sensors, bool heightsAreKnown, Action<string> warn)
    {
        List<Row> rows = [];
        List<(double Time, Place Place, string Code)> marks = [];
        var skipped = new Skipped(path);
        foreach (var (number, text) in TextLines.Of(path))
        {
            var words = TextTable.Words(text);
            if (words is ["0", _, _, _, _, _] && Time(words) is { } time)
                rows.Add(new(time, null,
                    [.. sensors.Select(sensor => TextTable.Number(words[sensor]) is > 0 and var field ? field : double.NaN)]));
            else if (words is ["3", _, _, _, _, _, _, _, var code]
                && (Time(words), TextTable.Number(words[1]), TextTable.Number(words[2])) is ({ } at, { } x, { } y))
                marks.Add((at, Place.Metres(x, y), code));
            else if (words is not ([] or ["99" or "33", ..]))
                skipped.Add(text, number);
        }
        skipped.Report(warn);
        if (sensors.Length == 2 && !heightsAreKnown)
            warn($"{Path.GetFileName(path)} does not say which sensor was the upper one. Sensor 1 is assumed.");
        marks = [.. marks.AsEnumerable().Reverse().OrderBy(mark => mark.Time)];
        foreach (var (index, mark) in marks.Index())
        {
            var starts = index == 0 || mark.Code == LineStart || marks[index - 1].Code == LineEnd;
            var fixes = starts
                ? [(mark.Time, mark.Place)]
                : RowTimes.Between((marks[index - 1].Time, marks[index - 1].Place), (mark.Time, mark.Place));
            rows.AddRange(fixes.Select(fix => new Row(fix.Time, fix.Place, null)));
        }
        var midnight = 86400 * Math.Floor(rows.Min(row => row.Time) / 86400);
        return rows.Select(row => row with { Time = Math.Round(row.Time - midnight, 4) }).OrderBy(row => row.Time);
    }
}
