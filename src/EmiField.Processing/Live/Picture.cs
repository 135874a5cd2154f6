using System.Numerics.Tensors;
using EmiField.Processing.Gridding;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Live;

/// <summary>The tiles of a live survey on one grid, with a revision for each. A new grid or set of layers makes a new picture.</summary>
internal sealed class Picture(SurveyGrid grid, LayerCatalogue layers) : IDisposable
{
    /// <summary>Enough for the tiles along three rows of a long line.</summary>
    const int MostRefinements = 48;

    readonly Lock gate = new();
    readonly Dictionary<TileKey, uint> revisions = [];
    readonly Dictionary<TileKey, List<Misfit>> misfits = [];
    readonly Dictionary<TileKey, int> shownCells = [];
    readonly OrderedDictionary<TileKey, float[]> refinements = [];
    readonly int firstSlice = layers.All.Count(layer => layer.Kind == LayerKind.Map);
    readonly int slices = layers.All.Count(layer => layer.Kind == LayerKind.Slice);
    bool disposed;

    /// <summary>Random, so that a viewer never mistakes another run's tiles for this one's.</summary>
    public uint Epoch { get; } = (uint)Random.Shared.Next(1, int.MaxValue);

    /// <summary>The newest of all tiles' revisions.</summary>
    public uint Revision { get; private set; }

    public SurveyGrid Grid => grid;

    public LayerCatalogue Layers => layers;

    public TileStore Store { get; } = new(layers.All.Count, Path.GetTempPath());

    /// <summary>The ground that the first map shows.</summary>
    public double AreaSquareMetres
    {
        get
        {
            lock (gate)
                return shownCells.Values.Sum(cells => cells * grid.CellMetres * grid.CellMetres);
        }
    }

    public Dictionary<TileKey, uint> Revisions()
    {
        lock (gate)
            return new(revisions);
    }

    public List<Misfit> Misfits()
    {
        lock (gate)
            return Misfit.Total(misfits.Values.SelectMany(tile => tile));
    }

    /// <summary>Reads one layer of a tile, and returns its revision: zero if there is no such tile.</summary>
    public uint Read(TileKey tile, int layer, Span<float> plane)
    {
        lock (gate)
            return Store.Read(tile, layer, plane) ? revisions[tile] : 0;
    }

    /// <summary>The slices of a tile's volumes.</summary>
    public Span<float> Slices(TilePlanes planes) => planes.Values.AsSpan(firstSlice * SurveyGrid.TileCells, slices * SurveyGrid.TileCells);

    /// <summary>Stores a direct result. What refinement last added to the tile is added again, so that it does not flicker.</summary>
    /// <returns>The tile's revision, or zero if there is nothing to store.</returns>
    public uint Sketch(TileKey tile, TilePlanes planes, bool shows)
    {
        lock (gate)
        {
            if (refinements.TryGetValue(tile, out var added))
                TensorPrimitives.Add<float>(Slices(planes), added, Slices(planes));
            Store.Read(tile, firstSlice + slices, planes.Values.AsSpan((firstSlice + slices) * SurveyGrid.TileCells));
            return Put(tile, planes, shows);
        }
    }

    /// <summary>Stores a refined result.</summary>
    /// <param name="direct">The direct result from the same readings, or nothing.</param>
    /// <param name="startedAt">The picture's revision when the readings were gathered.</param>
    /// <returns>The tile's revision, or zero if there is nothing to store or a sketch of newer readings has overtaken it.</returns>
    public uint Refine(TileKey tile, TilePlanes planes, bool shows, ReadOnlySpan<float> direct, List<Misfit> fit, uint startedAt)
    {
        lock (gate)
        {
            misfits[tile] = fit;
            if (!refinements.Remove(tile, out var added) && refinements.Count >= MostRefinements)
                refinements.Remove(refinements.GetAt(0).Key, out added);
            if (!direct.IsEmpty)
            {
                refinements[tile] = added ??= new float[direct.Length];
                TensorPrimitives.Subtract(Slices(planes), direct, added);
                foreach (ref var value in added.AsSpan())
                    value = float.IsNaN(value) ? 0 : value;
            }
            return revisions.GetValueOrDefault(tile) > startedAt ? 0 : Put(tile, planes, shows);
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Store.Dispose();
        }
    }

    /// <summary>A blank tile is stored only to replace one that showed something.</summary>
    uint Put(TileKey tile, TilePlanes planes, bool shows)
    {
        if (disposed || (!shows && !revisions.ContainsKey(tile)))
            return 0;
        Store.Write(tile, planes.Values);
        shownCells[tile] = SurveyGrid.TileCells - planes[0].Count(float.NaN);
        return revisions[tile] = ++Revision;
    }
}
