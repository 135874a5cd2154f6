using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

internal enum RowOrder
{
    AsWalked,
    NewestFirst,

    /// <summary>By another column, as a spreadsheet leaves them.</summary>
    Shuffled,
}

/// <summary>What the first rows show of a table's times: how they are written, and which way they run.</summary>
internal sealed record TimeColumn(TimeUnit Unit, RowOrder Order)
{
    public const int SampledRows = 2000;

    /// <summary>No instrument reads this often in a second, so rows that share a time of two parts share a minute.</summary>
    const int MostRowsPerSecond = 50;

    /// <summary>As seconds this is over a thousand readings in one; as days, a reading every 78 s.</summary>
    const double LongestStepInDays = 0.0009;

    /// <summary>Null if they are of no use: a clock that was never set may stand still, and a column may be empty.</summary>
    /// <param name="isPacked">Whether the heading says <c>hhmmss</c>.</param>
    public static TimeColumn? Of(string path, IReadOnlyList<(int Line, string Text)> stamps, bool isPacked)
    {
        var commonest = stamps.GroupBy(stamp => stamp.Text).MaxBy(same => same.Count());
        if (commonest is null || (commonest.Count() == stamps.Count && stamps.Count > MostRowsPerSecond))
            return null;
        if (commonest.Count() > MostRowsPerSecond && TimeCells.IsTwoWholeParts(commonest.Key))
        {
            throw new InputException($"{path}, line {commonest.First().Line}: the time '{commonest.Key}' has lost its seconds. "
                + "Save the table again with times as hh:mm:ss.00, or without that column.");
        }
        var unit = isPacked ? TimeUnit.Packed : UnitOf([.. stamps.Select(stamp => TextTable.Number(stamp.Text)).OfType<double>().Order()]);
        var clock = new TimeCells(unit);
        double[] times = [.. stamps.Select(stamp => clock.Next(stamp.Text)).OfType<double>()];
        double[] steps = [.. Steps(times)];
        var backward = steps.Count(step => step < 0);
        if (times.Length == 0)
            return null;
        if (backward > 0.75 * steps.Length)
            return new(unit, RowOrder.NewestFirst);
        if (steps.Count(step => step < -TimeCells.JitterSeconds) <= Math.Max(2, steps.Length / 20))
            return new(unit, RowOrder.AsWalked);

        // Times that keep going back to the same values count from the start of each line, and cannot order the rows.
        return 2 * times.Distinct().Count() > times.Length ? new(unit, RowOrder.Shuffled) : null;
    }

    static IEnumerable<double> Steps(double[] values) => values.Zip(values.Skip(1), (from, to) => to - from).Where(step => step != 0);

    static TimeUnit UnitOf(double[] rising) => rising switch
    {
        [> 1e11, ..] => TimeUnit.Milliseconds,
        [.., < 1e5] when SurveyFile.Median(Steps(rising)) < LongestStepInDays => TimeUnit.Days,
        _ => ArePacked(rising) ? TimeUnit.Packed : TimeUnit.Seconds,
    };

    /// <summary>Packed times leap by 40 at each full minute, and never fall in between.</summary>
    static bool ArePacked(double[] rising) => Array.TrueForAll(rising, value => TimeCells.Unpack(value) is not null)
        && rising.Zip(rising.Skip(1)).Any(pair => pair.First % 100 >= 55 && pair.Second - pair.First is > 40 and <= 45);
}
