using System.Globalization;

namespace EmiField.Acquisition.Drivers;

/// <summary>Leica's GeoCOM replies: <c>%R1P,link,transaction[,crc]:code[,values]</c>, here without the <c>%</c>.</summary>
/// <remarks>
/// A reply does not name its procedure. Three values are taken for angles and a distance, which are all that is asked for.
/// </remarks>
internal static class GeocomReplies
{
    const string Name = "R1P";

    public static Message[]? Parse(string reply)
    {
        if (reply.Split(':') is not [var head, var tail] || head.Split(',') is not [Name, var link, .. { Length: <= 2 } rest]
            || (rest is [var transaction, var crc] && crc != $"{Crc($"%{Name},{link},{transaction}:{tail}")}"))
        {
            return null;
        }
        double?[] values = [.. tail.Split(',').Select(Number)];
        return (Number(link), values) switch
        {
            (null, _) or (_, [null, ..]) => null,

            // 1283 and 1284 are usable, if not fully corrected. All other codes mean angles only, or nothing.
            (0, [0 or 1283 or 1284, >= 0 and < 6.3 and var direction, >= 0 and < 6.3 and var zenith, > 0 and < 1e5 and var slope]) =>
                [Shot.Polar(double.RadiansToDegrees(direction), double.RadiansToDegrees(zenith), slope).From(new(), Name)],
            (0, [0 or 1283 or 1284, _, _, not 0]) => null,
            (0, [0, ..] and not [_, _, _, _]) => [new OtherMessage(Name)],
            _ => [new PositionMessage(Name, null, FixQuality.None)],
        };
    }

    static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out var value) && double.IsFinite(value) ? value : null;

    /// <summary>CRC-16/ARC.</summary>
    static int Crc(string text)
    {
        var crc = 0;
        foreach (var letter in text)
        {
            crc ^= letter;
            for (var bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (0xA001 * (crc & 1));
        }
        return crc;
    }
}
