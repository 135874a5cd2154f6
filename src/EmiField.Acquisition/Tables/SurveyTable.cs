using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Tables;

/// <summary>A position as a source gives it: metres, or longitude as X and latitude as Y. Elevation and HDOP may be NaN.</summary>
internal readonly record struct Place(bool Geographic, double X, double Y, double ElevationMetres, FixQuality Quality, double Hdop);

/// <param name="Time">Seconds since midnight of the first day.</param>
/// <param name="Values">As in a <see cref="Burst"/>.</param>
internal sealed record TableRow(double Time, Place? Place, float[] Values);

/// <summary>A DualEM table merged with positions, or a CMD <c>.dat</c> export.</summary>
internal sealed class SurveyTable
{
    const double Day = 86400;

    readonly TextTable table;
    readonly SurveyColumns columns;
    readonly string name;

    public SurveyTable(string path)
    {
        name = Path.GetFileName(path);
        table = TextTable.Find(path, headings => SurveyColumns.Recognise(headings) is not null) ?? throw new InputException(
            $"{path} is not a recording, a DualEM table or a CMD export. A table needs headings like x,y,t,HCP1QP,HCP1IP or Latitude, Longitude, Cond.1, Inph.1.");
        columns = SurveyColumns.Recognise(table.Headings)!;
    }

    /// <summary>The coil pairs that have columns.</summary>
    public IEnumerable<string> Inputs => columns.Coils.Keys;

    public bool HasTime => columns.Time >= 0;

    /// <summary>The rows in order. An unreadable cell is left blank and reported; its row is kept.</summary>
    public IEnumerable<TableRow> Rows(Profile profile, Action<string> warn)
    {
        int[] valueColumns = [.. profile.Channels.Select(channel => columns.Coils.GetValueOrDefault(channel.Input, (-1, -1)))
            .SelectMany(coil => new[] { coil.Item1, coil.Item2 })];
        var (count, unreadable, firstUnreadable, days, time) = (0, 0, "", 0, double.NaN);
        foreach (var (line, cells) in table.Rows())
        {
            // Joined exports repeat their headings.
            if (cells[0] == table.Headings[0] && cells[0].Length > 0)
                continue;
            var clock = HasTime ? Read(columns.Time, Seconds) : count;
            if (clock + days * Day < time - Day / 2)
                days++;
            time = clock + days * Day ?? time;
            var (x, y) = columns.Geographic
                ? (Read(columns.X, cell => Degrees(cell, 'E', 'W', 180)), Read(columns.Y, cell => Degrees(cell, 'N', 'S', 90)))
                : (Read(columns.X, TextTable.Number), Read(columns.Y, TextTable.Number));
            Place? place = clock is null || x is null || y is null || (columns.Geographic && x == 0 && y == 0)
                ? null
                : new(columns.Geographic, x.Value, y.Value, Optional(columns.Elevation), FixQuality.Unknown, Optional(columns.Hdop));
            var values = new float[valueColumns.Length];
            for (var i = 0; i < values.Length; i++)
                values[i] = (float)(Read(valueColumns[i], TextTable.Number) ?? double.NaN);
            count++;
            yield return new(clock is null ? double.NaN : time, place, values);

            double Optional(int column) => column >= 0 && column < cells.Length ? TextTable.Number(cells[column]) ?? double.NaN : double.NaN;

            double? Read(int column, Func<string, double?> parse)
            {
                if (column < 0)
                    return null;
                var cell = column < cells.Length ? cells[column] : "";
                var value = parse(cell);
                if (value is null && unreadable++ == 0)
                    firstUnreadable = $"'{cell[..Math.Min(cell.Length, 40)]}' under {table.Headings[column]} on line {line}";
                return value;
            }
        }
        if (count == 0)
            throw new InputException($"{name} has headings but no readings. Export it again.");
        if (unreadable > 0)
            warn($"{name}: {unreadable} cells could not be read and were left blank; the first is {firstUnreadable}.");
    }

    /// <summary>Plain seconds, or <c>hh:mm:ss.ss</c>.</summary>
    static double? Seconds(string cell) => cell.Split(':') switch
    {
        [var seconds] => TextTable.Number(seconds),
        [var hours, var minutes, var seconds] => TextTable.Number(hours) * 3600 + TextTable.Number(minutes) * 60 + TextTable.Number(seconds),
        _ => null,
    };

    /// <summary>Signed decimal degrees, or the CMD's degrees and minutes with a hemisphere letter: <c>5059.1841N</c>.</summary>
    static double? Degrees(string cell, char positive, char negative, double limit)
    {
        var letter = cell.Length > 0 ? char.ToUpperInvariant(cell[^1]) : ' ';
        var degrees = TextTable.Number(cell);
        if ((letter == positive || letter == negative) && TextTable.Number(cell[..^1]) is { } value)
        {
            var wholeDigits = cell.TakeWhile(char.IsAsciiDigit).Count();
            degrees = (wholeDigits >= 4 ? NmeaFields.DegreesFromMinutes(value) : value) * (letter == negative ? -1 : 1);
        }
        return degrees is { } found && Math.Abs(found) <= limit ? found : null;
    }
}
