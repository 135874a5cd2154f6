using System.Globalization;

namespace EmiField.Acquisition.Drivers;

internal delegate Message SentenceParser(string name, ref NmeaFields fields);

/// <summary>Reads a sentence's fields in order. A malformed one marks the whole sentence damaged.</summary>
/// <remarks>An XOR checksum misses one damaged sentence in 256, and any pair of equal lost bytes, so shapes are checked too.</remarks>
internal ref struct NmeaFields(ReadOnlySpan<char> sentence)
{
    ReadOnlySpan<char> rest = sentence;

    public bool Damaged { get; private set; }

    public bool AtEnd { get; private set; }

    /// <summary>Degrees from <c>dddmm.mmm</c>, or null if the minutes are impossible.</summary>
    public static double? DegreesFromMinutes(double packed) =>
        packed >= 0 && packed % 100 < 60 ? Math.Floor(packed / 100) + packed % 100 / 60 : null;

    /// <summary>A parser of whole sentences, from one that is given a sentence's name and reads the fields after it.</summary>
    public static FrameParser Parser(SentenceParser parse) => sentence =>
    {
        var fields = new NmeaFields(sentence);
        var message = parse(fields.Text().ToString(), ref fields);
        return fields.Damaged ? null : [message];
    };

    /// <summary>Passes over fields that must be there.</summary>
    public void Skip(int count)
    {
        for (; count > 0; count--)
            Text();
    }

    public void Require(bool condition) => Damaged |= !condition;

    public ReadOnlySpan<char> Text()
    {
        Require(!AtEnd);
        var comma = rest.IndexOf(',');
        var field = comma < 0 ? rest : rest[..comma];
        rest = comma < 0 ? [] : rest[(comma + 1)..];
        AtEnd = comma < 0;
        return field;
    }

    /// <summary>A number, or null for an empty field.</summary>
    public double? Number() => Parse(Text());

    /// <summary>A number that must be there, with exactly so many decimals.</summary>
    public float Fixed(int decimals)
    {
        var field = Text();
        var point = field.IndexOf('.');
        Require(!field.IsEmpty && (point < 0 ? 0 : field.Length - point - 1) == decimals);
        return (float)Parse(field).GetValueOrDefault();
    }

    /// <summary>Seconds since midnight from <c>hhmmss.sss</c>, or null for an empty field.</summary>
    public double? Time() => Time(out _);

    /// <param name="wholeSeconds">Whether the field has no fraction.</param>
    public double? Time(out bool wholeSeconds)
    {
        var field = Text();
        wholeSeconds = !field.Contains('.');
        if (Parse(field) is not { } packed)
            return null;
        var (hours, minutes, seconds) = (Math.Floor(packed / 10000), Math.Floor(packed / 100) % 100, packed % 100);
        Require(packed >= 0 && hours < 24 && minutes < 60 && seconds < 61);
        return Math.Round(hours * 3600 + minutes * 60 + seconds, 6);
    }

    /// <summary>Signed degrees from a value and its hemisphere letter, or null if the value is empty.</summary>
    public double? Angle(char positive, char negative, double limit)
    {
        var packed = Number();
        var hemisphere = Text();
        if (packed is null)
            return null;
        var degrees = DegreesFromMinutes(packed.Value);
        Require(degrees <= limit && hemisphere.Length == 1 && (hemisphere[0] == positive || hemisphere[0] == negative));
        return hemisphere.StartsWith(negative) ? -degrees : degrees;
    }

    double? Parse(ReadOnlySpan<char> field)
    {
        if (field.IsEmpty)
            return null;
        Require(double.TryParse(field, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, null, out var value)
            && double.IsFinite(value));
        return value;
    }
}
