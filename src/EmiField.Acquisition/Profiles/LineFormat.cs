using System.Text.RegularExpressions;

namespace EmiField.Acquisition.Profiles;

/// <summary>Two hexadecimal digits at a line's end, after a <c>*</c> or not, over the bytes between the start mark and them.</summary>
internal enum Checksum
{
    None,
    Xor,
    Sum,
}

/// <summary>A device's lines of text, as a profile's <c>line</c> section describes them.</summary>
internal sealed record LineFormat
{
    public const string Skip = "-";

    /// <summary>Last in a layout, it allows one more field, such as a note.</summary>
    public const string Optional = "?";

    /// <summary>The fields that any profile may have, beside its channels or probes.</summary>
    public static readonly string[] CommonFields =
        [Skip, Optional, "time", "hhmmss", "seconds", "latitude", "longitude", "easting", "northing", "elevation", "hdop", "signal"];

    /// <summary>A character that begins every line, and nothing else.</summary>
    public string? Start { get; init; }

    /// <summary>Any one of these characters ends a line.</summary>
    public string End { get; init; } = "\r\n";

    public Checksum Checksum { get; init; }

    /// <summary>Any one of these characters ends a field. If a blank is among them, a run of them counts as one.</summary>
    public string Delimiters { get; init; } = " \t,;";

    /// <summary>In place of delimiters: a regular expression for the whole line, whose groups are the fields.</summary>
    public string? Pattern { get; init; }

    /// <summary>A regular expression for lines that are sound but hold no reading, such as headings.</summary>
    public string? Ignore { get; init; }

    /// <summary>The names of a line's fields in order, between blanks. The first layout that fits a line is used.</summary>
    public IReadOnlyList<string> Layouts { get; init; } = [];

    /// <summary>By field: what turns the number sent into mS/m, ppt, nT or metres. A negative one reverses the sign.</summary>
    public IReadOnlyDictionary<string, double>? Scales { get; init; }

    public static string[] Names(string layout) => layout.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The fields that hold a profile's readings: <c>cond:1</c> and <c>inphase:1</c> for a channel, or a probe's input.</summary>
    public static string[] ReadingFields(Profile profile) =>
    [
        .. profile.Channels.SelectMany(channel => new[] { $"cond:{channel.Input}", $"inphase:{channel.Input}" }),
        .. profile.Probes.Select(probe => probe.Input),
    ];

    /// <summary>An expression that takes time in proportion to the line, whatever the user wrote.</summary>
    public static Regex Compile(string pattern) => new(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
}
