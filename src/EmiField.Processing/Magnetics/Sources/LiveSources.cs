using System.Collections.Concurrent;
using System.Diagnostics;
using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>Keeps the anomalies of a growing survey up to date: first round the line that has just ended, then elsewhere.</summary>
/// <remarks>One thread leads the search, on all cores. Reviews and readers come from others.</remarks>
internal sealed class LiveSources
{
    /// <summary>What has been found is shown after this long, even if more is to be searched.</summary>
    static readonly TimeSpan Spell = TimeSpan.FromMilliseconds(200);

    /// <summary>A line changes the sources within this many times their distance from the sensor.</summary>
    const double ReachDistances = 1;

    readonly Lock gate = new();
    readonly Dictionary<TileKey, Sighting[]> onTiles = [];
    readonly Dictionary<(int Pass, int Line, int Channel), (Stamp Stamp, Sighting[] Sightings)> onLines = [];
    readonly Dictionary<int, int> searched = [];
    readonly HashSet<TileKey> walked = [];
    readonly HashSet<TileKey> stale = [];
    readonly SearchPool searches = new();
    HashSet<TileKey> revised = [];
    (SurveyState State, bool IsFinal)? reviewed;
    SurveyState? state;
    SurveyState? final;
    Point here;
    bool isBehind;

    /// <summary>The strongest first. A new list is made whenever there is news.</summary>
    public IReadOnlyList<Anomaly> Found { get; private set; } = [];

    /// <summary>The state that has been searched to the end.</summary>
    public SurveyState? Searched { get; private set; }

    /// <param name="tiles">Those whose readings the review has changed.</param>
    public void Reviewed(SurveyState after, IEnumerable<TileKey> tiles, bool isFinal)
    {
        lock (gate)
        {
            reviewed = (after, isFinal);
            revised.UnionWith(tiles);
        }
    }

    /// <summary>Searches for a short spell, and says whether there was anything to search.</summary>
    public bool Search()
    {
        TakeReview();
        if (state?.Magnetics is not { Method: not SourceMethod.Off } plan)
        {
            (Found, Searched) = (Found.Count == 0 ? Found : [], state);
            return false;
        }
        TakeEndedLines(state, plan);
        if (!isBehind)
            return false;
        var (started, lines) = (Stopwatch.GetTimestamp(), ProbeLine.AllOf(state));
        isBehind = false;
        var inOrder = Partitioner.Create(Due(state, plan, lines), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(inOrder, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, work =>
        {
            if (Stopwatch.GetElapsedTime(started) > Spell)
                isBehind = true;
            else
                work();
        });
        Found = SourceList.Merge(
            plan,
            onTiles.OrderBy(tile => (tile.Key.Row, tile.Key.Column)).Select(tile => tile.Value),
            [.. lines.Select(line => onLines.GetValueOrDefault(KeyOf(line)).Sightings ?? [])]);
        Searched = isBehind ? null : state;
        return true;
    }

    static (int, int, int) KeyOf(ProbeLine line) => (line.Pass, line.Line.Number, line.Channel);

    void TakeReview()
    {
        var before = state?.Magnetics;
        HashSet<TileKey> changed;
        lock (gate)
        {
            if (reviewed is not var (after, isFinal))
                return;
            (state, final, changed) = (after, isFinal ? after : null, revised);
            (reviewed, revised, isBehind) = (null, [], true);
        }
        var plan = state.Magnetics;
        if (plan?.Grid != before?.Grid || plan?.Method != before?.Method)
        {
            onTiles.Clear();
            onLines.Clear();
        }
        if (plan == before && final is null)
        {
            stale.UnionWith(changed);
            return;
        }
        walked.Clear();
        stale.Clear();
        stale.UnionWith(plan is null ? [] : state.Tiles());
        foreach (var tile in onTiles.Keys.Except(stale).ToList())
            onTiles.Remove(tile);
    }

    void TakeEndedLines(SurveyState now, MagneticPlan plan)
    {
        var reach = ReachDistances * (plan.Main.Sensing.HeightMetres + plan.Search.DeepestMetres);
        foreach (var (pass, review) in now.Passes.Index())
        {
            var (closed, poses) = (review.Soundings.Fields?.Closed ?? 0, review.Soundings.Poses);
            (TileKey First, TileKey Last)? last = null;
            for (var i = searched.GetValueOrDefault(pass); i < closed && final is null; i++)
            {
                if (!poses[i].IsMapped)
                    continue;
                (here, isBehind) = (Point.Of(poses[i]), true);
                var near = plan.Grid.TilesNear(here, reach + review.Pass.Rig.LengthMetres / 2);
                if (plan.Method == SourceMethod.Map && near != last)
                    walked.UnionWith(SurveyGrid.Between((last = near).Value.First, near.Last));
            }
            searched[pass] = closed;
        }
    }

    /// <summary>All that is out of date, the most urgent first.</summary>
    List<Action> Due(SurveyState now, MagneticPlan plan, List<ProbeLine> lines)
    {
        var tiles = plan.Method == SourceMethod.Map ? walked.Union(stale).ToList() : [];
        return tiles.Where(walked.Contains).OrderBy(tile => (plan.Grid.CentreOf(tile) - here).Length).Select(Tile)
            .Concat(lines.Where(line => onLines.GetValueOrDefault(KeyOf(line)).Stamp != StampOf(line)).Reverse().Select(Line))
            .Concat(tiles.Except(walked).OrderBy(tile => (plan.Grid.CentreOf(tile) - here).Length).Select(Tile))
            .ToList();

        Stamp StampOf(ProbeLine line) => new(line.Line, plan.Ambient, final);

        Action Line(ProbeLine line) => () =>
        {
            var sightings = Trace.Sightings(now, line);
            lock (gate)
                onLines[KeyOf(line)] = (StampOf(line), sightings);
        };

        Action Tile(TileKey tile) => () =>
        {
            var sightings = searches.Sightings(now, tile);
            lock (gate)
            {
                onTiles[tile] = sightings;
                walked.Remove(tile);
                stale.Remove(tile);
            }
        };
    }

    /// <summary>What a line's sightings were made from. Its level is no part of that, as a wavelet is blind to it.</summary>
    sealed record Stamp(SurveyLine Line, Ambient Ambient, SurveyState? Final);
}
