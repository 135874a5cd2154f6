using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EmiField.Physics.Sounding;

/// <summary>Solves A X = B in place, with row pivoting. Zeros are skipped, so a banded A is cheap.</summary>
internal static class GaussElimination
{
    /// <param name="rows">[A | B], row by row. X replaces B.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(Span<double> rows, int size, int rightSides, CancellationToken cancellation = default)
    {
        var width = size + rightSides;
        for (var p = 0; p < size; p++)
        {
            cancellation.ThrowIfCancellationRequested();
            var best = p;
            for (var i = p + 1; i < size; i++)
                best = Math.Abs(rows[i * width + p]) > 2 * Math.Abs(rows[best * width + p]) ? i : best;
            for (var j = p; best != p && j < width; j++)
                (rows[p * width + j], rows[best * width + j]) = (rows[best * width + j], rows[p * width + j]);
            var pivotRow = rows.Slice(p * width + p + 1, width - p - 1);
            TensorPrimitives.Multiply(pivotRow, 1 / rows[p * width + p], pivotRow);
            for (var i = p + 1; i < size; i++)
                Subtract(pivotRow, rows[i * width + p], rows.Slice(i * width + p + 1, pivotRow.Length));
        }
        for (var i = size - 2; i >= 0; i--)
        {
            for (var p = i + 1; p < size; p++)
                Subtract(rows.Slice(p * width + size, rightSides), rows[i * width + p], rows.Slice(i * width + size, rightSides));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Subtract(ReadOnlySpan<double> row, double factor, Span<double> from)
    {
        if (factor != 0)
            TensorPrimitives.MultiplyAddEstimate(row, -factor, from, from);
    }
}
