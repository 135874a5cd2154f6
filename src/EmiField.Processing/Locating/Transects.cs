using EmiField.Processing.Surveys;

namespace EmiField.Processing.Locating;

/// <summary>Where a line passes a transect: its nearest reading, and how far to the left of the axis it lies.</summary>
internal readonly record struct Passing(SurveyLine Line, int Reading, double AcrossMetres);

/// <summary>Cuts across parallel lines at even steps. Lines that follow each other in a cut are neighbours there.</summary>
internal static class Transects
{
    const double Parallel = 22.5 * Math.PI / 180;

    /// <summary>Each cut across the lines that run along an azimuth, in order from right to left.</summary>
    public static List<Passing[]> Across(GrowingList<Pose> poses, IEnumerable<SurveyLine> lines, double azimuth, double stepMetres)
    {
        var axis = Point.Towards(azimuth);
        SortedDictionary<long, List<Passing>> cuts = [];
        foreach (var line in lines.Where(line => Point.AngleBetweenAxes(line.Chord.Azimuth, azimuth) <= Parallel))
        {
            for (var i = line.First; i < line.Last; i++)
            {
                if (!poses[i].IsOnLine || !poses[i + 1].IsOnLine)
                    continue;
                var (from, to) = (axis.Dot(Point.Of(poses[i])) / stepMetres, axis.Dot(Point.Of(poses[i + 1])) / stepMetres);
                for (var cut = (long)Math.Floor(Math.Min(from, to)) + 1; cut <= Math.Max(from, to); cut++)
                {
                    if (!cuts.TryGetValue(cut, out var passings))
                        cuts[cut] = passings = [];
                    var nearest = Math.Abs(cut - from) < Math.Abs(cut - to) ? i : i + 1;
                    if (passings.Count == 0 || passings[^1].Line != line)
                        passings.Add(new(line, nearest, axis.Cross(Point.Of(poses[nearest]))));
                }
            }
        }
        return [.. cuts.Values.Select(passings => passings.OrderBy(passing => passing.AcrossMetres).ToArray())];
    }
}
