using System.Diagnostics;
using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Live;

/// <summary>Which tiles are out of date, and which to draw next: the nearest to the operator. Callers hold the survey's lock.</summary>
/// <remarks>
/// A tile is listed once however often it changes, so work that has fallen behind is skipped. Timing only decides when a tile is drawn.
/// </remarks>
internal sealed class TileSchedule
{
    /// <summary>A tile is refined once the operator has left it for this long, or has kept it waiting for the longer time.</summary>
    static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2), LongestWait = TimeSpan.FromSeconds(15);

    readonly HashSet<TileKey> sketch = [];
    readonly Dictionary<TileKey, (long First, long Latest)> refine = [];

    /// <summary>The tile that the operator is in.</summary>
    TileKey here;

    public int Waiting => refine.Count;

    /// <summary>Lists the tiles that new or changed readings reach.</summary>
    public void Mark(GridPlan ground, double boomMetres, ReadOnlySpan<Pose> poses)
    {
        ((TileKey, TileKey) Walked, (TileKey, TileKey) Touched)? last = null;
        foreach (ref readonly var pose in poses)
        {
            if (!pose.IsMapped)
                continue;
            var place = Point.Of(pose);
            var near = (
                Walked: ground.Grid.TilesNear(place, ground.ReachMetres + boomMetres / 2),
                Touched: ground.Grid.TilesNear(place, ground.ReachMetres + 1.5 * boomMetres));
            if (near == last)
                continue;
            (last, here) = (near, ground.Grid.TileAt(place));
            foreach (var tile in SurveyGrid.Between(near.Walked.First, near.Walked.Last))
                Walked(tile);
            foreach (var tile in SurveyGrid.Between(near.Touched.First, near.Touched.Last))
                Touched(tile);
        }
    }

    /// <summary>New readings lie in the tile, or just beside it.</summary>
    public void Walked(TileKey tile)
    {
        sketch.Add(tile);
        Touched(tile);
    }

    /// <summary>The readings that it was drawn from have been corrected anew.</summary>
    public void Revised(TileKey tile) => refine.TryAdd(tile, (Stopwatch.GetTimestamp(), 0));

    /// <summary>Takes a few of the tiles that want a quick direct result.</summary>
    public List<TileKey> TakeSketches(int most)
    {
        List<TileKey> nearest = [.. sketch.OrderBy(Distance).Take(most)];
        sketch.ExceptWith(nearest);
        return nearest;
    }

    public TileKey? TakeRefinement(bool atOnce)
    {
        var due = refine
            .Where(entry =>
                atOnce || Stopwatch.GetElapsedTime(entry.Value.Latest) > Quiet || Stopwatch.GetElapsedTime(entry.Value.First) > LongestWait)
            .Select(entry => (TileKey?)entry.Key)
            .MinBy(tile => Distance(tile!.Value));
        if (due is { } tile)
        {
            refine.Remove(tile);
            sketch.Remove(tile);
        }
        return due;
    }

    public void Clear()
    {
        sketch.Clear();
        refine.Clear();
    }

    /// <summary>New readings lie in the tile's halo.</summary>
    void Touched(TileKey tile)
    {
        var now = Stopwatch.GetTimestamp();
        refine[tile] = (refine.TryGetValue(tile, out var since) ? since.First : now, now);
    }

    double Distance(TileKey tile) => double.Hypot(tile.Column - here.Column, tile.Row - here.Row);
}
