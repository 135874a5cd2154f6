using EmiField.Processing.Surveys;

namespace EmiField.Processing.Locating;

/// <summary>The pattern of a pass, as found from its track.</summary>
/// <param name="Azimuth">Of the main lines, in radians above 0 and up to pi.</param>
/// <param name="SpacingMetres">The mean distance between neighbouring lines; null while there is only one.</param>
/// <param name="WideSpacingMetres">The distance that most neighbours lie within.</param>
/// <param name="StepMetres">The usual distance between readings.</param>
internal sealed record Layout(
    IReadOnlyList<SurveyLine> Lines,
    double Azimuth,
    double LineLengthMetres,
    double? SpacingMetres,
    double? WideSpacingMetres,
    double StepMetres)
{
    const double SameFamily = 10 * Math.PI / 180;

    /// <summary>Long enough to tell a line from the arc of a vehicle's turn.</summary>
    public LineRule Rule => new(Math.Clamp(LineLengthMetres / 5, 3, 12), Azimuth);

    /// <summary>The spacing, or a guess at it from the first line: crews sample about five times closer along than across.</summary>
    public double LikelySpacingMetres => SpacingMetres ?? Math.Max(0.5, Math.Min(5 * StepMetres, 1 + StepMetres));

    /// <summary>The distance between transects that gives each a few readings of its own.</summary>
    public double TransectStepMetres => Math.Max(Math.Clamp(LineLengthMetres / 50, 0.5, 3), 3 * StepMetres);

    /// <summary>Null if the cart has not moved.</summary>
    public static Layout? Of(GrowingList<Pose> poses)
    {
        var step = Robust.Median(Robust.Sample(poses.Count - 1)
            .Where(i => poses[i].IsMoving && poses[i + 1].IsMoving)
            .Select(i => (Point.Of(poses[i + 1]) - Point.Of(poses[i])).Length));
        if (!(step > 0))
            return null;
        var lines = SurveyLine.Of(poses.Span);
        if (lines.Count == 0)
            return new(lines, Math.PI / 2, 0, null, null, step);

        var main = MainFamily(lines);
        var doubled = main.Aggregate(default(Point), (sum, line) => sum + Point.Towards(2 * line.Chord.Azimuth) * line.Chord.Length);
        var degrees = Math.Round(double.RadiansToDegrees(doubled.Azimuth / 2));
        var length = main.Sum(line => line.Chord.Length * line.Chord.Length) / main.Sum(line => line.Chord.Length);
        var layout = new Layout(lines, double.DegreesToRadians(degrees <= 0 ? degrees + 180 : degrees), length, null, null, step);

        // A line walked twice is no neighbour of itself, and the ground between two blocks is no spacing.
        double[] gaps = [.. Transects.Across(poses, lines, layout.Azimuth, layout.TransectStepMetres)
            .SelectMany(cut => cut.Zip(cut.Skip(1), (right, left) => left.AcrossMetres - right.AcrossMetres))
            .Where(gap => gap > 0.05)];
        if (gaps.Length < 3)
            return layout;
        var widest = 2 * Robust.Quantile(gaps, 0.75);
        gaps = [.. gaps.Where(gap => gap <= widest)];
        return layout with { SpacingMetres = gaps.Average(), WideSpacingMetres = Robust.Quantile(gaps, 0.9) };
    }

    /// <summary>The lines of the direction in which the most ground was walked.</summary>
    static List<SurveyLine> MainFamily(List<SurveyLine> lines) => Enumerable.Range(0, 36)
        .Select(step => lines.FindAll(line => Point.AngleBetweenAxes(line.Chord.Azimuth, step * Math.PI / 36) < SameFamily))
        .MaxBy(family => family.Sum(line => line.Chord.Length))!;
}
