using System.Text.RegularExpressions;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>What a time that is a plain number counts.</summary>
internal enum TimeUnit
{
    Seconds,

    /// <summary><c>hhmmss.s</c>.</summary>
    Packed,

    /// <summary>As a spreadsheet keeps dates and times.</summary>
    Days,

    /// <summary>Since 1970.</summary>
    Milliseconds,
}

/// <summary>
/// Reads a column of times in order, as seconds since midnight of the first day. Only ISO dates count, as clocks go unset.
/// </summary>
internal sealed partial class TimeCells(TimeUnit unit = TimeUnit.Seconds)
{
    /// <summary>A clock that steps back by no more than this has only been corrected.</summary>
    public const double JitterSeconds = 1.5;

    const double Hour = 3600, Day = 86400;

    double carried;
    double latest = double.NaN;
    double? firstDay;

    /// <summary>Seconds from <c>hhmmss.s</c>. An old GSM-19 counts its hours past 23.</summary>
    public static double? Unpack(double? value) => value is >= 0 and < 1e7 and var digits && digits % 100 < 61 && digits % 10000 < 6000
        ? Math.Round(Math.Floor(digits / 10000) % 24 * Hour + Math.Floor(digits / 100) % 100 * 60 + digits % 100, 6)
        : null;

    /// <summary>Whether it is <c>10:44</c>, which may be hours and minutes or minutes and seconds.</summary>
    public static bool IsTwoWholeParts(string cell) =>
        cell.Count(letter => letter == ':') == 1 && char.IsAsciiDigit(cell[^1]) && cell[^3..][0] == ':';

    public double? Next(string cell)
    {
        if (!cell.Contains(':'))
            return Plain(TextTable.Number(cell));
        if (Clock().Match(cell) is not { Success: true, Groups: var parts })
            return null;
        var (minutes, seconds) = (Part("minutes"), Part("seconds"));
        if (minutes >= 60 || seconds >= 61)
            return null;

        // A spreadsheet shows 10:44:01.48 as 44:01.5, and saves what it shows.
        if (!parts["hours"].Success)
            return Unwrap(60 * minutes + seconds, Hour);
        var hours = parts["half"].Success ? Part("hours") % 12 + (parts["half"].Value is "P" or "p" ? 12 : 0) : Part("hours");
        var time = hours * Hour + 60 * minutes + seconds;
        return DateOnly.TryParseExact(parts["date"].Value, "yyyy-MM-dd", out var date)
            ? time + Day * (date.DayNumber - (firstDay ??= date.DayNumber))
            : Unwrap(time, Day);

        double Part(string name) => TextTable.Number(parts[name].Value).GetValueOrDefault();
    }

    /// <summary>Carries a clock over midnight, or over the hour.</summary>
    public double? Unwrap(double? clock, double period = Day)
    {
        if (clock is null)
            return null;

        // A crew rests for more than half an hour, but not for half a day.
        if (clock + carried < latest - (period == Hour ? 60 : period / 2) && latest - carried <= period)
            carried += period;
        return latest = clock.Value + carried;
    }

    double? Plain(double? number) => (number, unit) switch
    {
        ({ } days, TimeUnit.Days) => Unwrap(OfDays(days)),
        ({ } milliseconds, TimeUnit.Milliseconds) => OfDays(milliseconds / (1000 * Day)),
        (_, TimeUnit.Packed) => Unwrap(Unpack(number)),
        _ => Unwrap(number),
    };

    double OfDays(double days) => Math.Round(Day * (days - (firstDay ??= Math.Floor(days))), 3);

    [GeneratedRegex(@"^((?<date>[^:]{5,29}[0-9])[T ,_]+)?((?<hours>[0-9]{1,3}):)?(?<minutes>[0-9]{1,2}):(?<seconds>[0-9]{1,2}([.,][0-9]+)?)"
        + @"\s*((?<half>[AaPp])\.?[Mm]\.?)?(Z| ?UTC|[+-][0-9]{2}:?[0-9]{2})?$")]
    private static partial Regex Clock();
}
