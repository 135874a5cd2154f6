using System.Diagnostics;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;
using EmiField.Processing.Magnetics.Sources;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Live;

/// <summary>Keeps the picture of a growing survey up to date.</summary>
/// <remarks>
/// The feeding thread locates and corrects new readings with the corrections as they stand. One worker sketches the tiles
/// round the operator by the direct solve. Another reviews the corrections and refines the tiles that were left behind.
/// A third closes a magnetometer's lines as they end, and searches them for sources.
/// </remarks>
internal sealed class LiveSurvey : IDisposable
{
    const int ManyReadings = 300_000;

    static readonly TimeSpan SketchPeriod = TimeSpan.FromMilliseconds(450);
    static readonly TimeSpan IdlePeriod = TimeSpan.FromMilliseconds(100);

    /// <summary>A magnetometer that has given nothing for this long has ended its line.</summary>
    static readonly TimeSpan LineEndingSilence = TimeSpan.FromMilliseconds(600);

    readonly Lock gate = new();
    readonly KernelCache kernels = new();
    readonly LiveOutput output;
    readonly ReviewTrigger trigger;
    readonly TileSchedule schedule = new();
    readonly Revisions revisions = new();
    readonly LiveSources sources = new();
    readonly List<int> announced = [];
    long lastLocated;
    bool tilesAreSettled;
    TileRenderer? sketcher;
    TileRenderer? refiner;
    float[] direct = [];
    volatile bool disposed;
    bool ended;
    bool isFinal;

    public LiveSurvey(Survey survey, LiveOutput output)
    {
        (Survey, this.output, trigger) = (survey, output, new(survey));
        Worker.Start("sketch", Sketch, () => disposed, Fail);
        Worker.Start("refine", ReviewOrRefine, () => disposed, Fail);
        Worker.Start("sources", FindSources, () => disposed, Fail);
    }

    public Survey Survey { get; }

    /// <summary>Random, so that a viewer can tell one survey, or one replay of it, from the next.</summary>
    public uint Run { get; } = (uint)Random.Shared.Next(1, int.MaxValue);

    /// <summary>Null until the first review.</summary>
    public SurveyState? State { get; private set; }

    /// <summary>Null until there is a grid.</summary>
    public Picture? Picture { get; private set; }

    /// <summary>Whether the survey has ended and the picture is that of <c>process</c>.</summary>
    public bool Settled => tilesAreSettled && State?.IsOutdated != true && Waiting == 0 && sources.Searched == State;

    /// <summary>The magnetic anomalies so far, the strongest first.</summary>
    public IReadOnlyList<Anomaly> Anomalies => sources.Found;

    /// <summary>Why the picture is not being updated, until a review next succeeds.</summary>
    public string? Failure { get; private set; }

    /// <summary>Tiles that await their refined result.</summary>
    public int Waiting => schedule.Waiting;

    /// <summary>Takes in what has been added to the survey. Called by the thread that feeds it.</summary>
    public void Advance()
    {
        lock (gate)
            CatchUp();
    }

    /// <summary>No more will be added. The survey is reviewed from scratch and every tile drawn in its final form.</summary>
    public void End()
    {
        lock (gate)
            ended = true;
    }

    /// <summary>Returns at once; a worker stops when it has finished its tile or review.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Picture?.Dispose();
        }
    }

    /// <summary>Whatever goes wrong in a worker, recording must go on.</summary>
    void Fail(Exception error)
    {
        if (Failure != error.Message)
            output.Failed(error);
        Failure = error.Message;
    }

    void CatchUp()
    {
        if (disposed || State is not { } state)
            return;
        for (var pass = 0; pass < state.Passes.Count; pass++)
        {
            if (pass == announced.Count)
                announced.Add(0);
            var soundings = state.Passes[pass].Soundings;
            var changed = Math.Min(soundings.CatchUp(), announced[pass]);
            if (state.Ground is { } ground)
            {
                state.Indexes[pass].CatchUp();
                schedule.Mark(ground, soundings.Pass.Rig.LengthMetres, soundings.Poses.Span[changed..]);
            }
            if (soundings.Count <= announced[pass])
                continue;
            lastLocated = soundings.Fields is null ? lastLocated : Stopwatch.GetTimestamp();
            output.Located(state, pass, announced[pass], announced[pass] = soundings.Count);
        }
    }

    TimeSpan Sketch()
    {
        const int mostAtOnce = 8;
        var started = Stopwatch.GetTimestamp();
        SurveyState state;
        Picture picture;
        List<TileKey> tiles;
        lock (gate)
        {
            if (Picture is null || isFinal || (tiles = schedule.TakeSketches(mostAtOnce)).Count == 0)
                return IdlePeriod;
            (state, picture) = (State!, Picture);
        }
        var renderer = sketcher = TileRenderer.For(state, sketcher);
        foreach (var tile in tiles)
        {
            var shows = renderer.DrawMaps(tile);
            if (shows)
                renderer.DrawDirect();
            lock (gate)
            {
                if (!isFinal)
                    Announce(picture, tile, picture.Sketch(tile, renderer.Planes, shows), renderer.Planes);
            }
        }
        var rest = SketchPeriod - Stopwatch.GetElapsedTime(started);
        return tiles.Count < mostAtOnce && rest > TimeSpan.Zero ? rest : TimeSpan.Zero;
    }

    TimeSpan FindSources()
    {
        lock (gate)
        {
            var isIdle = Stopwatch.GetElapsedTime(lastLocated) > LineEndingSilence;
            foreach (var soundings in State is { Magnetics: not null } ? State.Passes.Select(pass => pass.Soundings) : [])
            {
                if (soundings.Fields?.CloseEnded(isIdle) is var (first, end))
                    schedule.Mark(State!.Ground!, soundings.Pass.Rig.LengthMetres, soundings.Poses.Span[first..end]);
            }
        }
        return sources.Search() ? TimeSpan.Zero : State?.Magnetics is null ? IdlePeriod : IdlePeriod / 3;
    }

    TimeSpan ReviewOrRefine()
    {
        var started = Stopwatch.GetTimestamp();
        ReviewKind review;
        lock (gate)
        {
            isFinal &= State?.IsOutdated != true;
            review = isFinal ? ReviewKind.None : ended ? ReviewKind.Final : trigger.Due(State);
            if (review != ReviewKind.None)
                trigger.Started(review);
        }
        if (review != ReviewKind.None)
        {
            // The state before the last is garbage by now, and in a large survey it must make room for the next.
            if (Survey.Readings > ManyReadings)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            Review(review);
        }

        // A tile is refined after every review, so that a fast replay's reviews cannot crowd refinement out.
        if (!Refine())
            return IdlePeriod;

        // On a battery, what is behind the operator gets half a core at most.
        return ended ? TimeSpan.Zero : TimeSpan.FromMilliseconds(Math.Min(Stopwatch.GetElapsedTime(started).TotalMilliseconds, 300));
    }

    void Review(ReviewKind kind)
    {
        var before = State;
        var after = kind switch
        {
            ReviewKind.Final => SurveyState.Final(Survey, kernels),
            ReviewKind.Replan => SurveyState.Replanned(Survey, kernels, before),
            _ => before!.Recorrected(),
        };
        var samePlan =
            before is not null
            && before.Ground == after.Ground
            && before.Volumes == after.Volumes
            && before.Layering == after.Layering
            && before.Magnetics == after.Magnetics;
        var (tiles, revised) = (after.Tiles(), samePlan ? revisions.Between(before!, after) : null);
        lock (gate)
        {
            if (disposed)
                return;
            if (Picture?.Grid != after.Ground?.Grid || Picture?.Layers.All.SequenceEqual(after.Layers.All) == false)
            {
                Picture?.Dispose();
                Picture = after.Ground is null ? null : new(after.Ground.Grid, after.Layers);
                schedule.Clear();
                tiles.ForEach(schedule.Walked);
            }
            foreach (var tile in tiles.Union(Picture?.Store.Tiles ?? []).Where(tile => revised?.Contains(tile) != false))
                schedule.Revised(tile);
            sources.Reviewed(after, tiles.Where(tile => revised?.Contains(tile) != false), kind == ReviewKind.Final);
            trigger.Finished(after);
            (State, Failure, isFinal) = (after, null, kind == ReviewKind.Final);
            CatchUp();
        }
    }

    bool Refine()
    {
        SurveyState state;
        Picture picture;
        TileKey tile;
        lock (gate)
        {
            if (Picture is null || schedule.TakeRefinement(atOnce: isFinal) is not { } due)
            {
                tilesAreSettled = isFinal && Failure is null;
                return false;
            }
            (state, picture, tile) = (State!, Picture, due);
        }
        var (renderer, startedAt) = (refiner = TileRenderer.For(state, refiner), picture.Revision);
        var shows = renderer.DrawMaps(tile);
        var slices = shows && !isFinal ? picture.Slices(renderer.Planes) : [];
        if (!slices.IsEmpty)
        {
            renderer.DrawDirect();
            direct = direct.Length == slices.Length ? direct : new float[slices.Length];
            slices.CopyTo(direct);
        }
        var misfits = shows ? renderer.DrawRefined() : [];
        lock (gate)
        {
            var revision = picture.Refine(tile, renderer.Planes, shows, direct.AsSpan(0, slices.Length), misfits, startedAt);
            Announce(picture, tile, revision, renderer.Planes);
            if (revision == 0 && shows)
                schedule.Walked(tile);
        }
        return true;
    }

    void Announce(Picture picture, TileKey tile, uint revision, TilePlanes planes)
    {
        if (revision != 0 && !disposed)
            output.Drawn(picture, tile, revision, planes);
    }
}
