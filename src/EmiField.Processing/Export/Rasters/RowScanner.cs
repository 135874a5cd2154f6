using EmiField.Processing.Locating;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Reads a result's layers row by row, holding only a strip of them at a time.</summary>
/// <param name="CentreOf">As for a <see cref="Resampler"/>.</param>
internal sealed record RowScanner(SurveyResult Result, int Width, int Height, Func<int, int, Point> CentreOf, CancellationToken Cancel)
{
    const int Block = Resampler.BlockSize;

    public static RowScanner FromNorth(SurveyResult result, RasterFrame frame, CancellationToken cancel) =>
        new(result, frame.Width, frame.Height, frame.CentreOf, cancel);

    public RowScanner UpsideDown() => this with { CentreOf = (column, row) => CentreOf(column, Height - 1 - row) };

    /// <summary>Each row is overwritten by a later one.</summary>
    public IEnumerable<Memory<float>> Rows(Layer layer)
    {
        var resampler = new Resampler(Result.Store, Result.State.Ground!.Grid, CentreOf);
        var (index, block, strip) = (Result.State.Layers.IndexOf(layer.Name), new float[Block * Block], new float[Block * Width]);
        for (var top = 0; top < Height; top += Block)
        {
            Cancel.ThrowIfCancellationRequested();
            for (var left = 0; left < Width; left += Block)
            {
                resampler.Read(index, left, top, block);
                for (var row = 0; row < Block; row++)
                    block.AsSpan(row * Block, Math.Min(Block, Width - left)).CopyTo(strip.AsSpan(row * Width + left));
            }
            for (var row = 0; row < Math.Min(Block, Height - top); row++)
                yield return strip.AsMemory(row * Width, Width);
        }
    }

    /// <summary>The same with squares of so many cells a side averaged. Those at the far edges may be cut short.</summary>
    public IEnumerable<Memory<float>> ShrunkRows(Layer layer, int shrink)
    {
        var (sums, counts) = (new float[(Width + shrink - 1) / shrink], new float[(Width + shrink - 1) / shrink]);
        foreach (var (index, row) in Rows(layer).Index())
        {
            Add(row.Span, shrink, sums, counts);
            if ((index + 1) % shrink != 0 && index + 1 < Height)
                continue;
            System.Numerics.Tensors.TensorPrimitives.Divide<float>(sums, counts, sums);
            yield return sums;
            Array.Clear(sums);
            Array.Clear(counts);
        }
    }

    static void Add(ReadOnlySpan<float> row, int shrink, float[] sums, float[] counts)
    {
        for (var column = 0; column < row.Length; column++)
        {
            if (float.IsNaN(row[column]))
                continue;
            sums[column / shrink] += row[column];
            counts[column / shrink]++;
        }
    }
}
