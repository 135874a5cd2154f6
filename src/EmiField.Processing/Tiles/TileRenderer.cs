using System.Numerics.Tensors;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;
using EmiField.Processing.Layering;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Tiles;

/// <summary>Draws the layers of a tile from the soundings round it. An instance serves one thread, and keeps its buffers.</summary>
internal sealed class TileRenderer
{
    readonly GridPlan ground;
    readonly Window window;
    readonly Coverage coverage;
    readonly Infill infill;
    readonly MapRenderer maps;
    readonly PloughFilter? plough;
    readonly Samples modelled = new();
    readonly Dictionary<VoxelGrid, TileInverter> inverters = [];
    readonly float[] grid;
    Lattice? lattice;
    TileKey drawn;

    public TileRenderer(SurveyState state)
    {
        State = state;
        ground = state.Ground ?? throw new InvalidOperationException("The survey has no grid yet.");
        window = new(ground.Halo);
        (coverage, infill, grid) = (new(window), new(window.Size), new float[window.Size * window.Size]);
        maps = new(ground, state.Survey.Settings);
        plough = state.Survey.Settings.PloughDeg is { } degrees ? new(window, ground.Grid, degrees) : null;
        Planes = new(state.Layers);
    }

    public SurveyState State { get; private set; }

    /// <summary>The tile that was drawn last.</summary>
    public TilePlanes Planes { get; }

    double ReachCells => ground.ReachMetres / ground.Grid.CellMetres;

    /// <summary>A renderer for a state: the given one if its buffers fit.</summary>
    public static TileRenderer For(SurveyState state, TileRenderer? existing)
    {
        if (existing is null
            || existing.ground != state.Ground
            || (existing.State != state && !existing.Planes.Layers.All.SequenceEqual(state.Layers.All)))
            return new(state);
        existing.State = state;
        return existing;
    }

    /// <summary>Draws the maps, and takes up the tile for <see cref="DrawDirect"/> and <see cref="DrawRefined"/>.</summary>
    /// <returns>Whether the tile shows anything.</returns>
    public bool DrawMaps(TileKey tile)
    {
        Planes.Soundings = State.Indexes.Sum(index => index.Count);
        window.Gather(State.Indexes, drawn = tile);
        Planes.Values.AsSpan((State.Layers.IndexOf(LayerCatalogue.Elevation) + 1) * SurveyGrid.TileCells).Fill(float.NaN);
        return maps.Render(State, tile, Planes);
    }

    /// <summary>The volumes by the paper's direct solve, in a few milliseconds.</summary>
    public void DrawDirect()
    {
        foreach (var plan in State.Volumes)
        {
            var inverter = Inverter(plan);
            inverter.Direct(plan, State.Indexes, Planes.Volume(plan));
            Cover(inverter.Sorted.Samples);
            Finish(plan);
        }
    }

    /// <summary>The volumes by the method of the settings, with their modelled maps, and any layered models.</summary>
    public List<Misfit> DrawRefined()
    {
        List<Misfit> misfits = [];
        var settings = State.Survey.Settings;
        if (State.Layering is { } layering)
        {
            (lattice ??= new(ground, settings.PloughDeg)).Gather(State.Indexes, drawn);
            layering.Draw(lattice, Planes);
        }
        if (settings.Method == InversionMethod.Direct)
        {
            DrawDirect();
            return misfits;
        }
        foreach (var plan in State.Volumes)
        {
            var inverter = Inverter(plan);
            inverter.Load(plan, State.Indexes);
            Cover(inverter.Sorted.Samples);
            if (!coverage.IsEmpty)
            {
                inverter.Fit(plan);
                if (settings.Method == InversionMethod.Sharp && plan.Property == GroundProperty.Susceptibility)
                    inverter.WriteSharp(plan, settings.Sign, Planes.Volume(plan).Span);
                else
                    inverter.WriteSmooth(Planes.Volume(plan).Span);
            }
            Finish(plan);
            if (!coverage.IsEmpty)
                misfits.AddRange(State.Layers.Channels
                    .Select(channel => DrawModelled(plan, channel, inverter.Sorted)).Where(misfit => misfit.Count > 0));
        }
        return misfits;
    }

    TileInverter Inverter(VolumePlan plan)
    {
        if (!inverters.TryGetValue(plan.Grid, out var inverter))
            inverters[plan.Grid] = inverter = new(window, plan.Grid, plough);
        return inverter;
    }

    void Cover(IReadOnlyList<Samples> sets)
    {
        coverage.Clear();
        foreach (var set in sets)
            coverage.Add(set.Span, ReachCells);
    }

    /// <summary>Blanks a volume far from readings. Conductivity gets its background, and cannot be negative.</summary>
    void Finish(VolumePlan plan)
    {
        var volume = Planes.Volume(plan).Span;
        for (var layer = 0; layer < plan.Grid.ShownLayers && plan.Property == GroundProperty.Conductivity; layer++)
        {
            var slice = volume.Slice(layer * SurveyGrid.TileCells, SurveyGrid.TileCells);
            TensorPrimitives.Divide<float>(slice, plan.ToSi, slice);
            TensorPrimitives.Add<float>(slice, (float)plan.Background[layer], slice);
            TensorPrimitives.Max<float>(slice, 0, slice);
        }
        coverage.Blank(volume);
    }

    Misfit DrawModelled(VolumePlan plan, SurveyChannel channel, ViewSorter sorted)
    {
        var (squares, count, outliers) = (0.0, 0, 0);
        modelled.Clear();
        foreach (var (key, set) in sorted.Keys.Zip(sorted.Samples).Where(view => plan.Sources[view.First.Source].Pair == channel.Pair))
        {
            var (level, weight) = ((float)plan.Sources[key.Source].Level, plan.Weight(key.Source));
            foreach (ref readonly var sample in set.Span)
            {
                modelled.Add(sample with { Value = sample.Modelled / plan.ToSi + level });
                if (!window.IsInTile(sample.X, sample.Y))
                    continue;
                var residual = (sample.Value - sample.Modelled) / plan.ToSi;
                (squares, count, outliers) = (squares + residual * residual, count + 1, outliers + (sample.Weight < weight ? 1 : 0));
            }
        }
        var plane = Planes[LayerCatalogue.ModelledName(channel, plan.Property)];
        infill.Grid(modelled.Span, grid);
        window.Crop(grid, plane);
        Cover([modelled]);
        coverage.Blank(plane);
        return new(channel.Name, plan.Property, squares, count, outliers);
    }
}
