using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Drift;

/// <summary>Finds returns to a base station: those that the operator marked, or else stops on one spot, facing one way.</summary>
internal static class BaseStation
{
    const double ShortestStopSeconds = 5;
    const double SameSpotMetres = 0.3;
    const double SameHeading = 20 * Math.PI / 180;

    /// <summary>Each return, with the visit before it.</summary>
    public static List<(Visit Later, Visit Earlier)> Returns(Locator located)
    {
        var poses = located.Poses;
        var marked = MarkedStretches.Of(located.Pass, poses.Count, ActionKind.BaseStation).ConvertAll(stretch => stretch.Readings);
        if (marked.Count > 1)
            return [.. marked.Skip(1).Zip(marked)];
        var stops = Stops(located);
        return
        [
            .. from stop in stops.Index()
            from earlier in stops.Take(stop.Index)
                .Where(other => Alike(poses[other.Middle], poses[stop.Item.Middle]) && LeftBetween(other, stop.Item))
                .TakeLast(1)
            select (stop.Item, earlier),
        ];

        bool LeftBetween(Visit earlier, Visit later) => Enumerable.Range(earlier.Last, later.First - earlier.Last)
            .Any(i => (Point.Of(poses[i]) - Point.Of(poses[earlier.Middle])).Length > 3);
    }

    static bool Alike(in Pose first, in Pose second) =>
        (Point.Of(first) - Point.Of(second)).Length < SameSpotMetres && Point.AngleBetween(first.Heading, second.Heading) < SameHeading;

    static List<Visit> Stops(Locator located)
    {
        List<Visit> stops = [];
        var poses = located.Poses.Span;
        for (var first = 0; first < poses.Length; first++)
        {
            var end = first;
            while (end < poses.Length && (poses[end].Flags & ~ReadingFlags.PoorFix) == ReadingFlags.Standing)
                end++;
            if (end - first >= 5 && located.Pass.Times[end - 1] - located.Pass.Times[first] >= ShortestStopSeconds)
                stops.Add(new(first, end - 1));
            first = end;
        }
        return stops;
    }
}
