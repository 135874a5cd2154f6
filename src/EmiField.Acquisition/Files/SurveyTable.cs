using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>
/// A delimited table with a row for each reading: DualEM and CMD exports, magnetometers' tables, and any that a mapping describes.
/// </summary>
internal sealed class SurveyTable(string path, TextTable table, SurveyColumns columns)
{
    readonly TimeColumn? times = TimesOf(path, table, columns.Time, columns.TimeIsPacked);

    readonly int[] valueColumns = columns.Coils.Count > 0
        ? [.. columns.Coils.SelectMany(coil => new[] { coil.Conductivity, coil.InPhase })]
        : columns.Probes;

    public static SurveyFile? Open(string path, ColumnMapping mapping)
    {
        if (TextTable.Find(path, headings => mapping.Apply(headings) is { } names && new SurveyColumns(names).AreEnough) is not { } table)
            return null;
        var columns = new SurveyColumns(mapping.Apply(table.Headings)!);
        var reader = new SurveyTable(path, table, columns);
        var file = columns switch
        {
            { Coils.Count: > 0 } => new([.. columns.Coils.Select(coil => coil.Input)], reader.Rows),
            { IsPair: true } => SurveyFile.OfPair(reader.Rows) with { SensorGapM = reader.SensorGap() },
            { Probes.Length: 1 } => SurveyFile.OfOneProbe(reader.Rows),
            _ => new SurveyFile([.. columns.Probes.Select((_, index) => $"nt{index + 1}")], reader.Rows) { IsMagnetic = true },
        };
        return file with { HasTimes = reader.times is not null, HasPositions = columns.HasPositions };
    }

    static string Cell(string[] cells, int column) => column >= 0 && column < cells.Length ? cells[column] : "";

    static double Optional(string[] cells, int column) => column < 0 ? double.NaN : TextTable.Number(Cell(cells, column)) ?? double.NaN;

    static TimeColumn? TimesOf(string path, TextTable table, int column, bool isPacked)
    {
        var stamps = table.Rows().Select(row => (row.Line, Text: Cell(row.Cells, column))).Where(stamp => stamp.Text != "");
        return column < 0 ? null : TimeColumn.Of(path, [.. stamps.Take(TimeColumn.SampledRows)], isPacked);
    }

    /// <summary>A table that gives both sensors and their gradient gives their distance too.</summary>
    double? SensorGap()
    {
        var column = columns.Gradient;
        var gaps = from row in column < 0 ? [] : table.Rows()
                   let gradient = Optional(row.Cells, column)
                   where Math.Abs(gradient) > 0.5
                   select Math.Abs((Optional(row.Cells, valueColumns[0]) - Optional(row.Cells, valueColumns[1])) / gradient);
        return SurveyFile.Median(gaps) is >= 0.05 and <= 5 and var gap ? Math.Round(gap, 2) : null;
    }

    IEnumerable<Row> Rows(Action<string> warn)
    {
        if (times?.Unit == TimeUnit.Days)
            warn($"The times of {Path.GetFileName(path)} step too little to be seconds, so they are taken as a spreadsheet's days.");
        if (times?.Order is RowOrder.NewestFirst or RowOrder.Shuffled)
            warn($"The rows of {Path.GetFileName(path)} are not in the order of their times, and have been put into it.");
        return times?.Order switch
        {
            RowOrder.NewestFirst => Parse(table.Rows().Reverse(), warn),
            RowOrder.Shuffled => Parse(table.Rows(), warn).OrderBy(row => row.Time),
            _ => Parse(table.Rows(), warn),
        };
    }

    /// <summary>An unreadable cell is left blank and reported; its row is kept.</summary>
    IEnumerable<Row> Parse(IEnumerable<(int Line, string[] Cells)> rows, Action<string> warn)
    {
        var clock = new TimeCells(times?.Unit ?? TimeUnit.Seconds);
        var skipped = new Skipped(path, "cells could not be read and were left blank");
        var (x, y, time, elevation, hdop, lineName) = (columns.X, columns.Y, columns.Time, columns.Elevation, columns.Hdop, columns.Line);
        var (geographic, width) = (columns.Geographic, table.Headings.Length);
        foreach (var (line, cells) in rows)
        {
            double[] values = [.. valueColumns.Select(column => Optional(cells, column))];

            // Units under the headings, headings repeated by joining exports, and a spreadsheet's totals are no readings.
            if (!Cell(cells, x).Any(char.IsAsciiDigit) && !Cell(cells, time).Any(char.IsAsciiDigit)
                && (Array.TrueForAll(values, double.IsNaN) || cells[0].Any(char.IsLetter)))
            {
                continue;
            }
            if (cells.Length >= 1.5 * width
                && cells[width..].Count(cell => cell.Length > 0 && cell.All(char.IsAsciiDigit)) >= (width + 1) / 2 - 1
                && !cells.Any(cell => cell.Contains('.')))
            {
                throw new InputException($"{path}, line {line}: "
                    + $"there are {cells.Length} cells under {width} headings, as if commas were both "
                    + "delimiter and decimal mark. Save it with semicolons between the cells, or with decimal points.");
            }
            for (var index = 0; index < values.Length; index++)
            {
                if (double.IsNaN(values[index]))
                    Read(valueColumns[index], TextTable.Number);
            }
            var (east, north) = geographic
                ? (Read(x, cell => DegreeCells.Longitude(cell, DegreeCells.IsPacked(Cell(cells, y)))), Read(y, DegreeCells.Latitude))
                : (Read(x, TextTable.Number), Read(y, TextTable.Number));
            Place? place = east is null || north is null || (geographic && east == 0 && north == 0)
                ? null
                : new(geographic, east.Value, north.Value, Optional(cells, elevation), FixQuality.Unknown, Optional(cells, hdop));
            yield return new(Read(time, clock.Next) ?? double.NaN, place, values) { Line = Cell(cells, lineName) };

            double? Read(int column, Func<string, double?> parse)
            {
                var value = column < 0 ? null : parse(Cell(cells, column));
                if (value is null && column >= 0)
                    skipped.Add(Cell(cells, column), line, table.Headings[column]);
                return value;
            }
        }
        skipped.Report(warn);
    }
}
