using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Drift;

/// <summary>Finds where a calibration line, or any line off the survey's axis, crosses another (Delefortrie et al. 2014).</summary>
internal static class Crossovers
{
    const double OffAxis = 25 * Math.PI / 180;
    const double ShallowestCrossing = 15 * Math.PI / 180;
    const double VisitMetres = 0.5;
    const double SoonestSeconds = 5;

    /// <returns>The visit of the crossing line and of the line that it crosses, for each crossing.</returns>
    public static List<(Visit Crossing, Visit Crossed)> Find(Locator located, Layout layout)
    {
        var (pass, poses) = (located.Pass, located.Poses);
        var crosses = new bool[poses.Count];
        foreach (var line in layout.Lines.Where(line => Point.AngleBetweenAxes(line.Chord.Azimuth, layout.Azimuth) > OffAxis))
            Array.Fill(crosses, true, line.First, line.Last - line.First);
        foreach (var (marked, _) in MarkedStretches.Of(pass, poses.Count, ActionKind.CalibrationLine))
            Array.Fill(crosses, true, marked.First, marked.Last - marked.First);

        var bucketMetres = Math.Max(2, 4 * layout.StepMetres);
        var buckets = Enumerable.Range(0, poses.Count - 1)
            .Where(i => crosses[i] && IsStep(i))
            .SelectMany(i =>
                from east in Enumerable.Range(-1, 3)
                from north in Enumerable.Range(-1, 3)
                select (Key: Bucket(i, east, north), Step: i))
            .ToLookup(entry => entry.Key, entry => entry.Step);
        var reach = Math.Max(1, (int)(VisitMetres / layout.StepMetres));
        List<(Visit, Visit)> found = [];
        for (var i = 0; i < poses.Count - 1 && buckets.Count > 0; i++)
        {
            if (!IsStep(i) || !poses[i].IsOnLine)
                continue;
            foreach (var other in buckets[Bucket(i, 0, 0)])
            {
                if ((!crosses[i] || other < i) && Meet(other, i))
                    found.Add((Around(other), Around(i)));
            }
        }
        return found;

        bool IsStep(int i) => poses[i].IsMoving && poses[i + 1].IsMoving && Step(i).Length < bucketMetres;

        Point Step(int i) => Point.Of(poses[i + 1]) - Point.Of(poses[i]);

        (long, long) Bucket(int i, int east, int north) =>
            ((long)Math.Floor(poses[i].Easting / bucketMetres) + east, (long)Math.Floor(poses[i].Northing / bucketMetres) + north);

        Visit Around(int i) => new(Math.Max(0, i + 1 - reach), Math.Min(poses.Count - 1, i + reach));

        bool Meet(int first, int second)
        {
            var between = Point.Of(poses[second]) - Point.Of(poses[first]);
            var area = Step(first).Cross(Step(second));
            return between.Cross(Step(second)) / area is >= 0 and < 1 && between.Cross(Step(first)) / area is >= 0 and < 1
                && Point.AngleBetweenAxes(poses[first].Course, poses[second].Course) > ShallowestCrossing
                && Math.Abs(pass.Times[first] - pass.Times[second]) > SoonestSeconds;
        }
    }
}
