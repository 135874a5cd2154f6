namespace EmiField.Processing.Surveys;

/// <summary>A place that the operator marked: where the antenna last was. NaN if it has been nowhere yet.</summary>
internal sealed record Marker(double Easting, double Northing, double Time, string Note)
{
    public static List<Marker> AllOf(Walk walk) => [.. walk.Actions.Of(ActionKind.Marker).Select(timed => At(walk, timed))];

    static Marker At(Walk walk, TimedAction timed)
    {
        var fixes = walk.Fixes.Span;
        var (before, after) = (-1, fixes.Length);
        while (after - before > 1)
            (before, after) = (before + after) / 2 is var middle && fixes[middle].Time <= timed.Time ? (middle, after) : (before, middle);
        var (easting, northing) = fixes.IsEmpty
            ? (double.NaN, double.NaN)
            : (fixes[Math.Max(before, 0)].Easting, fixes[Math.Max(before, 0)].Northing);
        return new(
            Math.Round(easting, 3), Math.Round(northing, 3), Math.Round(timed.Time + walk.UtcOffsetSeconds, 1), timed.Action.Note ?? "");
    }
}
