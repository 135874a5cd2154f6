using System.Text.RegularExpressions;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>The text dump of a GEM GSM-19: a base station's, or a walk's with one sensor or two.</summary>
internal sealed partial class GemDump(string path, string[] columns, int? epsg)
{
    /// <summary>Version 6 names no columns. Only its base rows are known.</summary>
    static readonly string[] BaseColumns = ["time", "nt", "sq"];

    public static SurveyFile? Open(string path)
    {
        string[] head = [.. TextLines.Of(path).Take(TextTable.MostTitleLines).Select(line => line.Text.Trim())];
        var named = head.Where(line => line.StartsWith('/')).Select(line => TextTable.Words(line[1..].ToLowerInvariant()))
            .FirstOrDefault(words => words.Contains("nt") && words.Contains("time"));
        if (named is null && 2 * head.Count(BaseRow().IsMatch) <= head.Count(line => line is [>= '0' and <= '9', ..]))
            return null;
        var zone = head.Select(line => Zone().Match(line)).FirstOrDefault(match => match.Success)?.Groups;
        int? epsg = zone is null ? null : (zone[2].Value[0] >= 'N' ? 32600 : 32700) + int.Parse(zone[1].Value);
        var columns = named ?? BaseColumns;
        var gap = head.Select(line => SensorDistance().Match(line)).FirstOrDefault(match => match.Success)?.Groups[1].Value;
        var isPair = columns.Contains("nt/m");
        return new(isPair ? SurveyFile.Pair : ["nt"], new GemDump(path, columns, epsg).Rows)
        {
            IsMagnetic = true,
            Instrument = isPair ? "gsm-19-gradiometer" : "gsm-19",
            HasPositions = columns.Contains("x") && columns.Contains("y"),
            SensorGapM = TextTable.Number(gap ?? "") / 100 is >= 0.05 and <= 5 and var metres ? metres : null,
        };
    }

    IEnumerable<Row> Rows(Action<string> warn)
    {
        var (skipped, clock, started) = (new Skipped(path), new TimeCells(TimeUnit.Packed), false);
        foreach (var (number, text) in TextLines.Of(path))
        {
            var words = TextTable.Words(text);
            if (words is [] || words[0].StartsWith('/') || char.IsLetter(words[0][0]))
                continue;
            if (words.Length > columns.Length || Number("nt") is not { } field || clock.Next(Word("time")) is not { } time)
            {
                if (started)
                    skipped.Add(text, number);
                continue;
            }
            started = true;
            field = field > 0 ? field : double.NaN;
            yield return new(time, PlaceOf(Word("x"), Number("x"), Number("y"), Number("elevation") ?? double.NaN),
                columns.Contains("nt/m") ? [field, Number("nt/m") ?? double.NaN] : [field]);

            string Word(string column) => words.ElementAtOrDefault(Array.IndexOf(columns, column)) ?? "";

            double? Number(string column) => TextTable.Number(Word(column));
        }
        skipped.Report(warn);
    }

    /// <summary>X is the latitude if it has the decimals of one. In a UTM zone, the northing is the larger number.</summary>
    Place? PlaceOf(string written, double? first, double? second, double elevation)
    {
        if ((first, second) is not ({ } x, { } y))
            return null;
        var geographic = epsg is null && Math.Abs(x) <= 90 && Math.Abs(y) <= 180 && written.Length - written.IndexOfAny(['.', ',']) > 6;
        if ((geographic || epsg is not null) && x == 0 && y == 0)
            return null;
        var (east, north) = geographic || (epsg is not null && x >= 1e6) ? (y, x) : (x, y);
        return new(geographic, east, north, elevation, FixQuality.Unknown, double.NaN) { Epsg = epsg };
    }

    [GeneratedRegex(@"^[0-9]{6}[.,][0-9]\s+[0-9]{5}[.,][0-9]{2}(\s+[0-9]{2})?$")]
    private static partial Regex BaseRow();

    [GeneratedRegex(@"^/\s*(0?[1-9]|[1-5][0-9]|60)([C-X])$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"([0-9]+)\s+sensor distance", RegexOptions.IgnoreCase)]
    private static partial Regex SensorDistance();
}
