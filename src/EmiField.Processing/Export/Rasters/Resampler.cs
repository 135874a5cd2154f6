using System.Runtime.CompilerServices;
using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Reads square blocks of a north-up raster out of tiles that lie along the survey's lines. It serves one thread.</summary>
/// <param name="centreOf">The place of a column and row. Cells must be about as large as the grid's.</param>
internal sealed class Resampler(TileStore store, SurveyGrid grid, Func<int, int, Point> centreOf)
{
    public const int BlockSize = 128;

    const int Tile = SurveyGrid.TileSize;

    /// <summary>A turned block lies within three tiles each way.</summary>
    const int Side = 3 * Tile;

    readonly float[] mosaic = new float[Side * Side];
    readonly float[] plane = new float[SurveyGrid.TileCells];

    /// <summary>Interpolates bilinearly. A cell is blank if the nearest one in the tiles is.</summary>
    /// <returns>False, with the block all NaN, if no tile lies under it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(int layer, int left, int top, Span<float> block)
    {
        (double X, double Y) origin = Cells(left, top), right = Cells(left + BlockSize, top), down = Cells(left, top + BlockSize);
        var (across, below) = ((X: right.X - origin.X, Y: right.Y - origin.Y), (X: down.X - origin.X, Y: down.Y - origin.Y));
        var first = new TileKey(
            SurveyGrid.TileOf(origin.X + Math.Min(0, across.X) + Math.Min(0, below.X)),
            SurveyGrid.TileOf(origin.Y + Math.Min(0, across.Y) + Math.Min(0, below.Y)));
        var last = new TileKey(
            SurveyGrid.TileOf(origin.X + Math.Max(0, across.X) + Math.Max(0, below.X) + 1),
            SurveyGrid.TileOf(origin.Y + Math.Max(0, across.Y) + Math.Max(0, below.Y) + 1));
        if (!Load(layer, first, last))
        {
            block.Fill(float.NaN);
            return false;
        }
        var (startX, startY) = (origin.X - (double)first.Column * Tile, origin.Y - (double)first.Row * Tile);
        for (var row = 0; row < BlockSize; row++)
        {
            var (rowX, rowY) = (startX + below.X * row / BlockSize, startY + below.Y * row / BlockSize);
            for (var column = 0; column < BlockSize; column++)
                block[row * BlockSize + column] = At(
                    (float)(rowX + across.X * column / BlockSize),
                    (float)(rowY + across.Y * column / BlockSize));
        }
        return true;
    }

    /// <summary>A raster cell's centre, in cells from the centre of the grid's first.</summary>
    (double X, double Y) Cells(int column, int row)
    {
        var (x, y) = grid.ToCells(centreOf(column, row));
        return (x - 0.5, y - 0.5);
    }

    bool Load(int layer, TileKey first, TileKey last)
    {
        var any = false;
        foreach (var tile in SurveyGrid.Between(first, last))
        {
            if (store.Read(tile, layer, plane))
                any = true;
            else
                Array.Fill(plane, float.NaN);
            for (var row = 0; row < Tile; row++)
                plane.AsSpan(row * Tile, Tile)
                    .CopyTo(mosaic.AsSpan(((tile.Row - first.Row) * Tile + row) * Side + (tile.Column - first.Column) * Tile));
        }
        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    float At(float x, float y)
    {
        int column = float.ConvertToIntegerNative<int>(x), row = float.ConvertToIntegerNative<int>(y), cell = row * Side + column;
        var (right, up) = (x - column, y - row);
        var value = float.Lerp(
            float.Lerp(mosaic[cell], mosaic[cell + 1], right),
            float.Lerp(mosaic[cell + Side], mosaic[cell + Side + 1], right),
            up);
        return float.IsNaN(value) ? mosaic[cell + (right < 0.5f ? 0 : 1) + (up < 0.5f ? 0 : Side)] : value;
    }
}
