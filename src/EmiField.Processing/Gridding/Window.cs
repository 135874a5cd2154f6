using System.Runtime.InteropServices;
using EmiField.Physics.Fourier;

namespace EmiField.Processing.Gridding;

/// <summary>A tile with a halo round it, and the soundings that lie there. It is reused from tile to tile.</summary>
/// <remarks>The window is treated as periodic, so its rim is left empty for the two sides to blend in.</remarks>
internal sealed class Window(int halo)
{
    public const float NarrowRim = 0.125f;

    readonly List<List<Placed>> passes = [];

    public int Halo => halo;

    public int Size { get; } = SurveyGrid.TileSize + 2 * halo;

    /// <summary>The least halo of at least so many cells that makes a window the transforms support.</summary>
    public static int HaloAtLeast(double cells)
    {
        var halo = RealFft2D.WidthMultiple * Math.Max(2, (int)Math.Ceiling(cells / RealFft2D.WidthMultiple));
        while (!LaneFft.Supports(SurveyGrid.TileSize + 2 * halo))
            halo += RealFft2D.WidthMultiple;
        return halo;
    }

    /// <summary>A pass's soundings, in cells from the centre of the window's first cell, in the order of each tile's index.</summary>
    public ReadOnlySpan<Placed> this[int pass] => CollectionsMarshal.AsSpan(passes[pass]);

    public void Gather(IReadOnlyList<TileIndex> indexes, TileKey tile)
    {
        var reach = halo / SurveyGrid.TileSize + 1;
        for (var pass = 0; pass < indexes.Count; pass++)
        {
            if (pass == passes.Count)
                passes.Add([]);
            var found = passes[pass];
            found.Clear();
            for (var row = -reach; row <= reach; row++)
            {
                for (var column = -reach; column <= reach; column++)
                {
                    var (right, up) = (column * SurveyGrid.TileSize + halo - 0.5f, row * SurveyGrid.TileSize + halo - 0.5f);
                    foreach (var placed in indexes[pass][new(tile.Column + column, tile.Row + row)])
                    {
                        var (x, y) = (placed.X + right, placed.Y + up);
                        if (x > 0 && y > 0 && x < Size && y < Size)
                            found.Add(placed with { X = x, Y = y });
                    }
                }
            }
        }
    }

    /// <summary>Whether a point is inside the empty rim.</summary>
    /// <param name="rimShare">Of the halo.</param>
    public bool Holds(float x, float y, float rimShare = NarrowRim) =>
        Math.Min(x, y) >= halo * rimShare && Math.Max(x, y) < Size - 1 - halo * rimShare;

    public bool IsInTile(float x, float y) => Math.Min(x, y) >= halo - 0.5f && Math.Max(x, y) < halo + SurveyGrid.TileSize - 0.5f;

    /// <summary>Copies the tile's own cells out of a grid over the window.</summary>
    public void Crop(ReadOnlySpan<float> grid, Span<float> tile)
    {
        for (var row = 0; row < SurveyGrid.TileSize; row++)
            grid.Slice((halo + row) * Size + halo, SurveyGrid.TileSize).CopyTo(tile[(row * SurveyGrid.TileSize)..]);
    }
}
