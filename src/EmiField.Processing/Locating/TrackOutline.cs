using EmiField.Processing.Correcting;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Locating;

internal enum PathKind
{
    Line,
    Turn,
    CalibrationLine,
    Discarded,
}

internal sealed record TrackPath(PathKind Kind, int Line, List<Point> Points);

/// <summary>A pass's track as a few paths, thinned to the points that keep it within a tolerance. It grows with the pass.</summary>
internal sealed class TrackOutline(Soundings soundings, double toleranceMetres)
{
    const double LongestStepMetres = 15;

    readonly List<TrackPath> closed = [];
    int taken;

    public Soundings Soundings => soundings;

    public double ToleranceMetres => toleranceMetres;

    /// <summary>The last two paths are outlined afresh each time, as a turn may yet prove to be the start of a line.</summary>
    public List<TrackPath> CatchUp()
    {
        var marked = soundings.Pass.Walk.Actions.Activities.FindAll(period => period.Action.Kind == ActionKind.CalibrationLine);
        List<(int First, TrackPath Path)> open = [];
        for (var (reading, count) = (taken, soundings.Count); reading < count; reading++)
        {
            var pose = soundings.Poses[reading];
            var discarded = pose.IsPlaced && (pose.Flags & ReadingFlags.Discarded) != 0;
            if (!pose.IsMoving && !discarded)
                continue;
            var time = soundings.Pass.Times[reading];
            var kind = discarded ? PathKind.Discarded
                : !marked.IsEmpty && Holds(marked, time) ? PathKind.CalibrationLine
                : pose.IsOnLine ? PathKind.Line
                : PathKind.Turn;
            var last = open.Count > 0 ? open[^1].Path : null;
            var joins = last is not null && (Point.Of(pose) - last.Points[^1]).Length < LongestStepMetres;
            if (!joins || last!.Kind != kind || last.Line != pose.Line)
                open.Add((reading, new(kind, pose.Line, joins && kind == PathKind.Turn ? [last!.Points[^1]] : [])));
            open[^1].Path.Points.Add(Point.Of(pose));
        }

        var paths = open.ConvertAll(entry => entry.Path with { Points = Thin(entry.Path.Points) });
        var settled = Math.Max(0, open.Count - 2);
        closed.AddRange(paths.Take(settled));
        taken = open.Count > 0 ? open[settled].First : taken;
        return [.. closed.Concat(paths.Skip(settled)).Where(path => path.Points.Count > 1)];
    }

    static bool Holds(IEnumerable<Period> periods, double time) => periods.Any(period => period.Holds(time));

    /// <summary>Douglas and Peucker's rule.</summary>
    List<Point> Thin(List<Point> points)
    {
        List<Point> kept = [points[0]];
        Stack<int> ends = new([points.Count - 1]);
        for (var first = 0; first < points.Count - 1;)
        {
            var (last, farthest, distance) = (ends.Peek(), 0, toleranceMetres);
            var chord = points[last] - points[first];
            for (var i = first + 1; i < last; i++)
            {
                var step = points[i] - points[first];
                var off = (step - chord * Math.Clamp(step.Dot(chord) / Math.Max(chord.Dot(chord), 1e-12), 0, 1)).Length;
                (farthest, distance) = off > distance ? (i, off) : (farthest, distance);
            }

            if (farthest > 0)
                ends.Push(farthest);
            else
                kept.Add(points[first = ends.Pop()]);
        }

        return kept;
    }
}
