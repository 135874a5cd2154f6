using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EmiField.Physics.Deconvolution;

namespace EmiField.Processing.Gridding;

/// <summary>Grids scattered readings over a periodic window, as a membrane stretched through them.</summary>
/// <remarks>
/// Between parallel lines that is linear interpolation, but it needs no lines, and it carries on level beyond the last one:
/// a step there would be imaged as a wall. It is solved from coarse to fine, with a few sweeps on each level of a pyramid.
/// </remarks>
internal sealed class Infill
{
    /// <summary>Windows start on multiples of 16 cells, so five levels line up between neighbouring tiles.</summary>
    const int Levels = 5;

    const int Sweeps = 4;
    const int CoarsestSweeps = 40;

    readonly Level[] levels;

    public Infill(int size) => levels = [.. Enumerable.Range(0, Levels).Select(level => new Level(size >> level))];

    /// <summary>Writes the grid, from the samples that have a weight. With none it is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grid(ReadOnlySpan<Sample> samples, Span<float> grid)
    {
        var finest = levels[0];
        Array.Clear(finest.Sums);
        Array.Clear(finest.Weights);
        double total = 0;
        var count = 0;
        foreach (ref readonly var sample in samples)
        {
            if (sample.Weight == 0)
                continue;
            var (corners, value) = (new Corners(sample.X + 1, sample.Y + 1, finest.Stride), sample.Value);
            corners.Add(finest.Sums, value);
            corners.Add(finest.Weights, 1);
            (total, count) = (total + value, count + 1);
        }
        for (var level = 1; level < Levels; level++)
            levels[level].Gather(levels[level - 1]);

        Array.Fill(levels[^1].Values, (float)(total / Math.Max(count, 1)));
        levels[^1].Relax(CoarsestSweeps);
        for (var level = Levels - 2; level >= 0; level--)
        {
            levels[level].Interpolate(levels[level + 1]);
            levels[level].Relax(Sweeps);
        }
        for (var row = 0; row < finest.Size; row++)
            finest.Values.AsSpan(finest.Start(row), finest.Size).CopyTo(grid[(row * finest.Size)..]);
    }

    /// <summary>One resolution. Its arrays have a border of one cell that repeats the opposite side, and slack for a last vector.</summary>
    sealed class Level(int size)
    {
        /// <summary>How firmly a whole reading holds its cell, beside the pull of each of four neighbours.</summary>
        const float Grip = 24;

        float[] next = Allocate(size);

        public int Size => size;

        public int Stride { get; } = size + 2;

        public float[] Sums { get; } = Allocate(size);

        public float[] Weights { get; } = Allocate(size);

        public float[] Values { get; private set; } = Allocate(size);

        public int Start(int row) => (row + 1) * Stride + 1;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Gather(Level finer)
        {
            Halve(finer.Sums, Sums);
            Halve(finer.Weights, Weights);

            void Halve(float[] source, float[] target)
            {
                for (var row = 0; row < size; row++)
                {
                    ReadOnlySpan<float> lower = source.AsSpan(finer.Start(2 * row), 2 * size),
                        upper = source.AsSpan(finer.Start(2 * row + 1), 2 * size);
                    var output = target.AsSpan(Start(row), size);
                    for (var column = 0; column < output.Length; column++)
                        output[column] = lower[2 * column] + lower[2 * column + 1] + upper[2 * column] + upper[2 * column + 1];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Interpolate(Level coarser)
        {
            for (var row = 0; row < size; row++)
            {
                var near = coarser.Values.AsSpan(coarser.Start(row / 2) - 1, coarser.Stride);
                var far = coarser.Values.AsSpan(coarser.Start(row / 2 + (row % 2 * 2 - 1)) - 1, coarser.Stride);
                var output = Values.AsSpan(Start(row), size);
                float before = 3 * near[0] + far[0], here = 3 * near[1] + far[1];
                for (var column = 0; column < output.Length - 1; column += 2)
                {
                    var after = 3 * near[column / 2 + 2] + far[column / 2 + 2];
                    output[column] = (3 * here + before) * (1f / 16);
                    output[column + 1] = (3 * here + after) * (1f / 16);
                    (before, here) = (here, after);
                }
            }
            Wrap();
        }

        /// <summary>Jacobi sweeps, slightly damped so that a chequered error dies too.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Relax(int sweeps)
        {
            var (stride, end) = ((nuint)Stride, (nuint)(Start(size - 1) + size));
            ref var sums = ref MemoryMarshal.GetArrayDataReference(Sums);
            ref var weights = ref MemoryMarshal.GetArrayDataReference(Weights);
            for (var sweep = 0; sweep < sweeps; sweep++)
            {
                ref var old = ref MemoryMarshal.GetArrayDataReference(Values);
                ref var output = ref MemoryMarshal.GetArrayDataReference(next);
                for (var cell = stride + 1; cell < end; cell += (nuint)Vector<float>.Count)
                {
                    var around =
                        Vector.LoadUnsafe(ref old, cell - 1)
                        + Vector.LoadUnsafe(ref old, cell + 1)
                        + Vector.LoadUnsafe(ref old, cell)
                        + Vector.LoadUnsafe(ref old, cell - stride)
                        + Vector.LoadUnsafe(ref old, cell + stride);
                    (
                        (around + Vector.LoadUnsafe(ref sums, cell) * Grip)
                        / (new Vector<float>(5) + Vector.LoadUnsafe(ref weights, cell) * Grip)
                    ).StoreUnsafe(ref output, cell);
                }
                (Values, next) = (next, Values);
                Wrap();
            }
        }

        static float[] Allocate(int size) => new float[(size + 2) * (size + 2) + Vector<float>.Count];

        void Wrap()
        {
            var values = Values;
            for (var row = 0; row < size; row++)
                (values[Start(row) - 1], values[Start(row) + size]) = (values[Start(row) + size - 1], values[Start(row)]);
            values.AsSpan(size * Stride, Stride).CopyTo(values);
            values.AsSpan(Stride, Stride).CopyTo(values.AsSpan((size + 1) * Stride));
        }
    }
}
