using System.Text;
using System.Text.RegularExpressions;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>A DualEM's raw memory dump: <c>D$</c> for the shortest array, <c>X$</c> for the longer ones, and <c>G</c> for a GGA.</summary>
internal static partial class DualemMemory
{
    public static SurveyFile? Open(string path)
    {
        var start = TextLines.Of(path).Take(TextTable.MostTitleLines).Select(line => line.Text).ToList();
        if (!start.Exists(line => Shortest().IsMatch(line)))
            return null;
        var arrays = 1 + start.Select(line => Values(Longer().Match(line)).Length / 4).Max();
        return TextLines.Of(path).Any(line => line.Text[0] == 'G')
            ? SurveyFile.OfUnnamedArrays(arrays, warn => Rows(path, arrays, warn))
            : throw new InputException(
                $"{path} is a DualEM's memory with no GPS positions. Convert it with DUUPLOAD, which numbers its stations.");
    }

    static double[] Values(Match record) =>
        [.. record.Groups["value"].Captures.Select((count, index) => double.Parse(count.Value) / (index % 2 == 0 ? 10 : 100))];

    static IEnumerable<Row> Rows(string path, int arrays, Action<string> warn)
    {
        var (skipped, clock, gpsClock) = (new Skipped(path), new TimeCells(TimeUnit.Packed), new TimeCells());
        var gnss = new StreamDecoder(ProfileCatalogue.Find("nmea"));
        List<Row> readings = [], fixes = [];
        double? offset = null;
        foreach (var (number, text) in TextLines.Of(path))
        {
            if (Shortest().Match(text) is { Success: true } record && clock.Next(record.Groups["time"].Value) is { } time)
                readings.Add(new(time, null, [.. Values(record), .. Enumerable.Repeat(double.NaN, 4 * arrays - 4)]));
            else if (Values(Longer().Match(text)) is { Length: > 0 } longer && longer.Length == 4 * arrays - 4 && readings.Count > 0)
                longer.CopyTo(readings[^1].Values!, 4);
            else if (text[0] == 'G')
                gnss.Decode(Encoding.ASCII.GetBytes(text), 0, (message, _) => AddFix(message));
            else if (text is not ['C' or 'H' or 'A', '$', ..])
                skipped.Add(text, number);
        }
        skipped.Report(warn);
        return RowTimes.Spread(readings).Concat(fixes).OrderBy(row => row.Time);

        void AddFix(Message message)
        {
            if (message is not PositionMessage fix || Place.Of(fix) is not { } place || gpsClock.Unwrap(fix.Time) is not { } utc
                || readings.Count == 0)
                return;

            // The sensor's clock follows its receiver, with a time zone that the user set.
            var zone = 900 * Math.Round((readings[^1].Time - utc) / 900);
            offset ??= Math.Abs(readings[^1].Time - utc - zone) < 5 ? zone : readings[^1].Time - utc;
            fixes.Add(new(utc + offset.Value, place, null));
        }
    }

    [GeneratedRegex(@"^D\$(?<time>[0-9]{6}(\.[0-9]+)?):[^:]*:[^:]*:(?<value>[+-][0-9]{5}){4}:")]
    private static partial Regex Shortest();

    [GeneratedRegex(@"^X\$[0-9.]+:?(?<value>[+-][0-9]{5})+\s*$")]
    private static partial Regex Longer();
}
