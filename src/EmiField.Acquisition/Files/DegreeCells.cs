using System.Text.RegularExpressions;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>Reads latitudes and longitudes: <c>52.4077</c>, <c>5224.4611N</c>, <c>N 52° 24.461'</c> or <c>52°24'27.7"N</c>.</summary>
internal static partial class DegreeCells
{
    /// <summary>Whether a latitude is <c>ddmm.m</c>. It decides for its longitude, as <c>55.88</c> alone could be either.</summary>
    public static bool IsPacked(string latitude) =>
        latitude.SkipWhile(letter => !char.IsAsciiDigit(letter)).TakeWhile(char.IsAsciiDigit).Count() >= 4;

    public static double? Latitude(string cell) => Degrees(cell, IsPacked(cell), 'N', 'S', 90);

    public static double? Longitude(string cell, bool packed) => Degrees(cell, packed, 'E', 'W', 180);

    static double? Degrees(string cell, bool packed, char positive, char negative, double limit)
    {
        if (!packed && TextTable.Number(cell) is { } plain)
            return Math.Abs(plain) <= limit ? plain : null;
        if (Angle().Match(cell.ToUpperInvariant()) is not { Success: true, Groups: var groups })
            return null;
        var letter = groups["letter"].Success ? groups["letter"].Value[0] : positive;
        var degrees = groups["part"].Captures.Select(part => TextTable.Number(part.Value)).ToArray() switch
        {
            [{ } whole] => packed ? NmeaFields.DegreesFromMinutes(whole) : whole,
            [var whole, < 60 and var minutes] => whole + minutes / 60,
            [var whole, < 60 and var minutes, < 60 and var seconds] => whole + minutes / 60 + seconds / 3600,
            _ => null,
        };
        return degrees <= limit && (letter == positive || letter == negative)
            ? degrees * (letter == negative || groups["minus"].Success ? -1 : 1)
            : null;
    }

    // Any mark may stand between the parts, as the degree sign differs between code pages.
    [GeneratedRegex(@"^(?<letter>[NSEW])?\s*(\+|(?<minus>[-\u2212]))?"
        + @"(?>(?<part>[0-9]+([.,][0-9]+)?)[^0-9A-Z.,-]{0,4}){1,3}(?<letter>[NSEW])?$")]
    private static partial Regex Angle();
}
