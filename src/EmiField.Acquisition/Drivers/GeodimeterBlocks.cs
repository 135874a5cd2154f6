using System.Globalization;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Drivers;

/// <summary>The blocks of Geodimeter and Trimble total stations: a status, then lines of <c>label=value</c>.</summary>
internal sealed class GeodimeterBlocks(AngleUnit unit)
{
    const string Name = "GDM";
    const int Status = 0, Prism = 6, Direction = 7, Zenith = 8, Slope = 9, North = 37, East = 38, Height = 39;

    public Message[]? Parse(string block)
    {
        if (Labels(block) is not { } labels)
            return null;

        // Status 3 repeats a distance that was already sent, and 4 is an invalid measurement.
        if (Label(Status) is not (null or 0) || Label(Slope) == 0)
            return [new PositionMessage(Name, null, FixQuality.None)];
        if ((Label(East), Label(North)) is ({ } east, { } north))
            return [PositionMessage.OnGrid(Name, east, north, Label(Height))];
        if ((Label(Direction), Label(Zenith), Label(Slope)) is not ({ } direction, { } zenith, { } slope))
            return [Label(Direction) is null ? new OtherMessage(Name) : new PositionMessage(Name, null, FixQuality.None)];
        return (Degrees(direction), Degrees(zenith)) is ({ } around, { } down)
            ? [Shot.Polar(around, down, slope, Label(Prism) ?? 0).From(new(), Name)]
            : null;

        double? Label(int label) => labels.TryGetValue(label, out var value) ? value : null;
    }

    /// <summary>Null if a line is out of shape, or if a label comes twice, as when the end of a block was lost.</summary>
    static Dictionary<int, double>? Labels(string block)
    {
        Dictionary<int, double> labels = [];
        var lines = block.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var (index, line) in lines.Index())
        {
            var parts = (index == 0 && line.Length == 1 ? $"{Status}={line}" : line).Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts.Length < 2 || !int.TryParse(parts[0], NumberStyles.None, null, out var label))
                return null;
            if (label is Status or (>= Prism and <= Slope) or (>= North and <= Height)
                && !(double.TryParse(parts[1], NumberStyles.Float, null, out var value) && Math.Abs(value) < 1e9
                    && labels.TryAdd(label, value)))
            {
                return null;
            }
        }
        return labels;
    }

    double? Degrees(double angle) => unit switch
    {
        AngleUnit.Sexagesimal => Shot.FromSexagesimal(angle),
        AngleUnit.Gon => 0.9 * angle,
        _ => angle,
    };
}
