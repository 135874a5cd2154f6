using System.Numerics;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;

namespace EmiField.Physics.Deconvolution;

/// <summary>The matrix S(k) of Guillemoteau et al. 2019, eq. 18: tridiagonal in depth, at every wavenumber.</summary>
/// <param name="Lateral">The squared horizontal gradient plus damping, for each block of wavenumbers.</param>
/// <param name="LateralWeights">What multiplies it in each layer.</param>
/// <param name="VerticalWeights">The weight of the squared step from each layer to the next; the last is zero.</param>
/// <param name="Anchors">Added to the diagonal, to tie each layer to a given model.</param>
internal sealed record Smoothness(Vector<float>[] Lateral, float[] LateralWeights, float[] VerticalWeights, float[] Anchors)
{
    public static double Power = double.Parse(Environment.GetEnvironmentVariable("X_POWER") ?? "1");
    public static double Damp = double.Parse(Environment.GetEnvironmentVariable("X_DAMP") ?? "1");
    public static double Vert = double.Parse(Environment.GetEnvironmentVariable("X_VERT") ?? "1");

    public int Layers => LateralWeights.Length;

    /// <summary>The volume integral of w(z) (|grad m|^2 + m^2 / L^2), with unit weight.</summary>
    /// <remarks>
    /// Two departures from the paper. The damping length L makes S regular at k = 0 and keeps the filter short. The weight w
    /// falls with the distance under the coils, as the kernels do; without it every body is drawn up towards the surface.
    /// </remarks>
    public static Smoothness Of(VoxelGrid grid, double heightMetres, double dampingLengthMetres)
    {
        var area = grid.CellMetres * grid.CellMetres;
        var lateral = new RealFft2D(grid.Size, grid.Size).Tabulate(
            (kx, ky) => (4 - 2 * Math.Cos(kx) - 2 * Math.Cos(ky)) / area + 1 / Math.Pow(Damp * dampingLengthMetres, 2));
        var layers = Enumerable.Range(0, grid.Layers).ToArray();
        return new(
            lateral,
            [.. layers.Select(l => (float)(area * grid.ThicknessMetres(l) * Weight(grid.CentreMetres(l))))],
            [.. layers.Select(l => l == layers[^1] ? 0 : (float)(Vert * area * Weight(grid.TopMetres(l + 1)) / (grid.CentreMetres(l + 1) - grid.CentreMetres(l))))],
            new float[grid.Layers]);

        double Weight(double depth) => Math.Pow(Math.Min(depth, grid.TopMetres(grid.ShownLayers)) + heightMetres + grid.LayerMetres, -Power);
    }

    /// <summary>This with the paper's lambda applied: S grows with its square.</summary>
    public Smoothness Times(double lambda) => this with
    {
        LateralWeights = [.. LateralWeights.Select(weight => (float)(weight * lambda * lambda))],
        VerticalWeights = [.. VerticalWeights.Select(weight => (float)(weight * lambda * lambda))],
    };

    /// <summary>The inverse pivots of S at one block, for <see cref="Solve"/>.</summary>
    public void Factor(int block, Span<Vector<float>> inversePivots)
    {
        // Carrying the excess of each pivot over its coupling needs no subtraction, so weak damping survives rounding.
        var carried = Vector<float>.Zero;
        for (var layer = 0; layer < inversePivots.Length; layer++)
        {
            var excess = Lateral[block] * LateralWeights[layer] + new Vector<float>(Anchors[layer]) + carried;
            var coupling = new Vector<float>(VerticalWeights[layer]);
            inversePivots[layer] = Vector<float>.One / (excess + coupling);
            carried = excess * coupling * inversePivots[layer];
        }
    }

    /// <summary>Replaces a column of layers by S^-1 times it (Thomas's algorithm).</summary>
    public void Solve(ReadOnlySpan<Vector<float>> inversePivots, Span<ComplexLanes> column)
    {
        var couplings = VerticalWeights;
        var value = column[0] *= inversePivots[0];
        for (var layer = 1; layer < column.Length; layer++)
            column[layer] = value = (column[layer] * inversePivots[layer]).Plus(value, inversePivots[layer] * couplings[layer - 1]);
        for (var layer = column.Length - 2; layer >= 0; layer--)
            column[layer] = value = column[layer].Plus(value, inversePivots[layer] * couplings[layer]);
    }
}
