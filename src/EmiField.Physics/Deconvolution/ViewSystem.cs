using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Deconvolution;

/// <summary>Eq. 17 of Guillemoteau et al. 2019 in its factored form, one block of wavenumbers at a time.</summary>
/// <remarks>
/// With D the views' precisions and C = G S^-1 G^H, the model is S^-1 G^H (C + D^-1)^-1 d. That costs views^2 x layers,
/// where the printed form costs layers^3. The transposes are conjugate ones, as PERP spectra are complex.
/// </remarks>
internal sealed class ViewSystem(View[] views, Smoothness smoothness)
{
    /// <summary>Keeps C positive in single precision.</summary>
    const double LeastRidge = 1e-6;

    readonly float ridge = (float)Math.Max(LeastRidge, smoothness.ChannelError * smoothness.ChannelError);
    readonly Vector<float>[] pivots = new Vector<float>[smoothness.Layers];

    /// <summary>S^-1 G^H at the last block: a column of layers for each view.</summary>
    public ComplexLanes[] Columns { get; } = new ComplexLanes[views.Length * smoothness.Layers];

    /// <summary>What each view's own error added to the diagonal of C at the last block.</summary>
    public Vector<float>[] OwnErrors { get; } = new Vector<float>[views.Length];

    /// <summary>The largest trace of D C over all wavenumbers: the ratio of signal to noise power that the weights imply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double PeakGain(View[] views, Smoothness smoothness)
    {
        var (pivots, column) = (new Vector<float>[smoothness.Layers], new ComplexLanes[smoothness.Layers]);
        var peak = Vector<float>.Zero;
        for (var block = 0; block < views[0].Kernel.Blocks; block++)
        {
            smoothness.Factor(block, pivots);
            var trace = Vector<float>.Zero;
            foreach (var view in views)
            {
                view.Adjoint(block, column);
                smoothness.Solve(block, pivots, column);
                trace += view.Observe(block, column).Re * view.Precision;
            }
            peak = Vector.Max(peak, trace);
        }
        return Enumerable.Range(0, Vector<float>.Count).Max(lane => peak[lane]);
    }

    /// <summary>Writes (C + D^-1)^-1 for a block, row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(int block, Span<ComplexLanes> matrix)
    {
        int count = views.Length, layers = pivots.Length;
        smoothness.Factor(block, pivots);
        for (var j = 0; j < count; j++)
        {
            var column = Columns.AsSpan(j * layers, layers);
            views[j].Adjoint(block, column);
            smoothness.Solve(block, pivots, column);
            for (var i = 0; i < j; i++)
                matrix[j * count + i] = (matrix[i * count + j] = views[i].Observe(block, column)).Conjugate;
            var power = views[j].Observe(block, column).Re;
            matrix[j * count + j] = new(power + (OwnErrors[j] = power * ridge) + new Vector<float>(1 / views[j].Precision), default);
        }
        GaussJordan(matrix, count);
    }

    /// <summary>Inverts a Hermitian positive matrix in place; such a matrix needs no pivoting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void GaussJordan(Span<ComplexLanes> matrix, int count)
    {
        for (var p = 0; p < count; p++)
        {
            var pivotRow = matrix.Slice(p * count, count);
            var inverse = Vector<float>.One / pivotRow[p].Re;
            pivotRow[p] = new(Vector<float>.One, default);
            for (var j = 0; j < pivotRow.Length; j++)
                pivotRow[j] *= inverse;
            for (var i = 0; i < count; i++)
            {
                if (i == p)
                    continue;
                var row = matrix.Slice(i * count, count);
                var factor = default(ComplexLanes) - row[p];
                row[p] = default;
                for (var j = 0; j < row.Length; j++)
                    row[j] = row[j].Plus(factor, pivotRow[j]);
            }
        }
    }
}
