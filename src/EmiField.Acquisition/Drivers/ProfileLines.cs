using System.Globalization;
using System.Text.RegularExpressions;
using EmiField.Acquisition.Files;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Drivers;

/// <summary>The driver that a profile defines wholly: a line's fields are named by the first of its layouts that fits.</summary>
internal sealed class ProfileLines(Profile profile)
{
    readonly LineFormat format = profile.Line!;
    readonly string[][] layouts = [.. profile.Line!.Layouts.Select(LineFormat.Names)];
    readonly Regex? pattern = profile.Line!.Pattern is { } whole ? LineFormat.Compile($"^(?:{whole})$") : null;
    readonly Regex? ignore = profile.Line!.Ignore is { } part ? LineFormat.Compile(part) : null;

    public Message[]? Parse(string line)
    {
        if (ignore?.IsMatch(line) == true)
            return [new OtherMessage(profile.Name)];
        return Split(line) is { } fields
            && layouts.Select(names => Read(names, fields)).FirstOrDefault(read => read is not null) is { } values
            ? [.. Messages(values)]
            : null;
    }

    /// <summary>Why a line that <see cref="Parse"/> refused does not fit, for whoever is adapting the profile.</summary>
    public string Explain(string line)
    {
        if (Split(line) is not { } fields)
            return "It does not match line.pattern.";
        if (Array.Find(layouts, names => HasRoomFor(names, fields)) is not { } layout)
        {
            var counts = layouts.Select(names => names.Count(name => name != LineFormat.Optional)).Distinct().Order();
            return $"Its count of fields is {fields.Length}, where line.layouts has {string.Join(" or ", counts)}. "
                + $"Check that and line.{(pattern is null ? "delimiters" : "pattern")}.";
        }
        var wrong = Used(layout, fields).First(index => ValueOf(layout, fields, index) is null);
        return $"Field {wrong + 1} is '{StreamDecoder.Printable(fields[wrong])}', which cannot be {layout[wrong]}. "
            + $"In line.layouts, {LineFormat.Skip} passes over a field.";
    }

    static bool HasRoomFor(string[] names, string[] fields) =>
        fields.Length == names.Length || (names[^1] == LineFormat.Optional && fields.Length == names.Length - 1);

    static IEnumerable<int> Used(string[] names, string[] fields) =>
        Enumerable.Range(0, fields.Length).Where(index => names[index] is not (LineFormat.Skip or LineFormat.Optional));

    static double? ValueOf(string[] names, string[] fields, int index) => (names[index], fields[index]) switch
    {
        ("time", var field) => field.Count(letter => letter == ':') == 2 ? new TimeCells().Next(field) : null,
        ("hhmmss", var field) => TimeCells.Unpack(Number(field)),
        ("latitude", var field) => DegreeCells.Latitude(field),
        ("longitude", var field) => DegreeCells.Longitude(field, DegreeCells.IsPacked(fields[Array.IndexOf(names, "latitude")])),
        var (_, field) => Number(field),
    };

    string[]? Split(string line)
    {
        if (pattern is not null)
            return pattern.Match(line) is { Success: true } match
                ? [.. match.Groups.Values.Skip(1).Select(group => group.Value.Trim())]
                : null;
        var runs = format.Delimiters.Contains(' ') ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None;
        return line.Split(format.Delimiters.ToCharArray(), runs | StringSplitOptions.TrimEntries);
    }

    /// <summary>Null unless the count and the shape of the fields fit, which is all that guards a line with no checksum.</summary>
    Dictionary<string, double>? Read(string[] names, string[] fields)
    {
        if (!HasRoomFor(names, fields))
            return null;
        Dictionary<string, double> values = [];
        foreach (var index in Used(names, fields))
        {
            var (name, field) = (names[index], fields[index]);
            if (ValueOf(names, fields, index) is not { } found)
                return null;
            var isTime = name is "time" or "hhmmss" or "seconds";
            values[isTime ? "time" : name] = format.Scales?.TryGetValue(name, out var scale) == true ? Math.Round(found * scale, 9) : found;
            if (isTime && !field.Contains('.'))
                values["whole seconds"] = 1;
        }
        return values;
    }

    static double? Number(string field) =>
        double.TryParse(field, NumberStyles.Float, null, out var value) && Math.Abs(value) < 1e12 ? value : null;

    IEnumerable<Message> Messages(Dictionary<string, double> values)
    {
        var (time, whole) = (Value("time"), values.ContainsKey("whole seconds"));
        if (profile.IsMagnetic)
        {
            yield return new FieldMessage(profile.Name, time, [.. profile.Probes.Select(Field)])
            {
                WholeSeconds = whole,
                Signal = Value("signal"),
            };
        }
        else if (profile.IsInstrument)
        {
            CoilValue[] coils = [.. profile.Channels.Select(channel => channel.Input)
                .Select(input => new CoilValue(input, (float)values[$"cond:{input}"], (float)values[$"inphase:{input}"]))];
            yield return new CoilMessage(profile.Name, time, coils) { WholeSeconds = whole };
        }
        if (values.ContainsKey("easting") || values.ContainsKey("latitude"))
        {
            PositionMessage none = new(profile.Name, whole ? null : time, FixQuality.None);
            yield return (Value("latitude"), Value("longitude")) is (0, 0) ? none : none with
            {
                Quality = FixQuality.Unknown,
                Latitude = Value("latitude"),
                Longitude = Value("longitude"),
                Easting = Value("easting"),
                Northing = Value("northing"),
                ElevationM = Value("elevation"),
                Hdop = Value("hdop"),
            };
        }

        double? Value(string name) => values.TryGetValue(name, out var value) ? value : null;

        // A total-field sensor that has lost its signal reads zero.
        FieldValue Field(ProfileProbe probe) => probe.GradientFrom is not null
            ? new(probe.Input, null, values[probe.Input])
            : new(probe.Input, probe.Kind == ProbeKind.TotalField && values[probe.Input] == 0 ? null : values[probe.Input]);
    }
}
