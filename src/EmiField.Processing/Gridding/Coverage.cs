using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EmiField.Physics.Deconvolution;

namespace EmiField.Processing.Gridding;

/// <summary>Which cells of a tile are near enough to a reading to be shown.</summary>
internal sealed class Coverage(Window window)
{
    const int Tile = SurveyGrid.TileSize;

    readonly bool[] seen = new bool[window.Size * window.Size];

    /// <summary>Zero where a cell is shown and NaN where it is not, to be added to a layer.</summary>
    readonly float[] blanks = new float[SurveyGrid.TileCells];

    public bool IsEmpty => !blanks.AsSpan().Contains(0);

    public void Clear()
    {
        Array.Clear(seen);
        Array.Fill(blanks, float.NaN);
    }

    /// <summary>Shows a disc round each sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Sample> samples, double radiusCells)
    {
        var reach = Math.Min((int)radiusCells, window.Halo);
        Span<int> halfWidths = stackalloc int[reach + 1];
        for (var row = 0; row <= reach; row++)
            halfWidths[row] = (int)Math.Sqrt(radiusCells * radiusCells - row * row);
        foreach (ref readonly var sample in samples)
        {
            int x = (int)(sample.X + 0.5f) - window.Halo, y = (int)(sample.Y + 0.5f) - window.Halo;
            ref var done = ref seen[(y + window.Halo) * window.Size + x + window.Halo];
            if (done || Math.Min(x, y) < -reach || Math.Max(x, y) >= Tile + reach)
                continue;
            done = true;
            for (var row = Math.Max(0, y - reach); row <= Math.Min(Tile - 1, y + reach); row++)
            {
                var half = halfWidths[Math.Abs(row - y)];
                int first = Math.Max(0, x - half), last = Math.Min(Tile - 1, x + half);
                if (first <= last)
                    blanks.AsSpan(row * Tile + first, last - first + 1).Clear();
            }
        }
    }

    /// <summary>Blanks the cells that are not shown, in each of some layers laid end to end.</summary>
    public void Blank(Span<float> layers)
    {
        for (var start = 0; start < layers.Length; start += blanks.Length)
            TensorPrimitives.Add<float>(layers.Slice(start, blanks.Length), blanks, layers.Slice(start, blanks.Length));
    }
}
