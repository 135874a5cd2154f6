using System.Text.RegularExpressions;

namespace EmiField.Acquisition.Recording;

/// <summary>The names of a session's files, which give their order.</summary>
internal static partial class SegmentNames
{
    /// <param name="suffix">With one, a segment comes before the plain one of its number.</param>
    public static string Of(int number, string suffix = "") => $"segment-{number:0000}{suffix}.mcap";

    public static int NextNumberIn(string folder) => SessionReader.SegmentsIn(folder).Select(NumberOf).DefaultIfEmpty().Max() + 1;

    /// <summary>Zero for a file that has been renamed.</summary>
    public static int NumberOf(string path) =>
        Numbered().Match(Path.GetFileName(path)) is { Success: true } name ? int.Parse(name.Groups[1].ValueSpan) : 0;

    [GeneratedRegex(@"\Asegment-([0-9]{1,9})")]
    private static partial Regex Numbered();
}
