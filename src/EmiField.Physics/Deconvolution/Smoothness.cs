using System.Numerics;
using System.Runtime.CompilerServices;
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
    /// <summary>What multiplies the vertical weights, for each block of wavenumbers. Null for one throughout.</summary>
    public Vector<float>[]? Upright { get; init; }

    /// <summary>The share of its signal by which a channel may disagree with the rest, as its gain and height are never exact.</summary>
    /// <remarks>Without it, channels that disagree are reconciled by large false contrasts, which reach far beyond a tile's halo.</remarks>
    public double ChannelError { get; init; }

    public int Layers => LateralWeights.Length;

    /// <summary>The volume integral of w(z) (|grad m|^2 + m^2 / L^2), with unit weight.</summary>
    /// <remarks>
    /// Two departures from the paper. The damping length L makes S regular at k = 0 and keeps the filter short. The weight w
    /// falls with the distance under the coils, as the kernels do; without it every body is drawn up towards the surface.
    /// </remarks>
    public static Smoothness Of(VoxelGrid grid, double heightMetres, double dampingLengthMetres)
    {
        var area = grid.CellMetres * grid.CellMetres;
        var layers = Enumerable.Range(0, grid.Layers).ToArray();
        return new(
            new RealFft2D(grid.Size, grid.Size).Tabulate((kx, ky) => SquaredGradient(grid, kx, ky) + Math.Pow(dampingLengthMetres, -2)),
            [.. layers.Select(l => (float)(area * grid.ThicknessMetres(l) * Weight(grid.CentreMetres(l))))],
            [
                .. layers.Select(l => l == layers[^1]
                    ? 0
                    : (float)(area * Weight(grid.TopMetres(l + 1)) / (grid.CentreMetres(l + 1) - grid.CentreMetres(l)))),
            ],
            new float[grid.Layers]);

        double Weight(double depth) => 1 / (Math.Min(depth, grid.TopMetres(grid.ShownLayers)) + heightMetres + grid.LayerMetres);
    }

    /// <summary>The same, shaped for real ground that is read along lines parallel to x by channels that are good to 5 %.</summary>
    /// <remarks>
    /// Soils vary far more over tens of metres than buried bodies do, and in layers. If that costs as much as it does in a body,
    /// only a weight too low to hold the noise down lets it be fitted.
    /// </remarks>
    public static Smoothness ForSurvey(VoxelGrid grid, double heightMetres, double dampingLengthMetres, double lineSpacingMetres)
    {
        var fft = new RealFft2D(grid.Size, grid.Size);
        var (damping, layering) = (Math.Pow(dampingLengthMetres, -2), Math.Pow(2 / grid.TopMetres(grid.ShownLayers), 2));
        return Of(grid, heightMetres, dampingLengthMetres) with
        {
            Lateral = Table((gradient, ky) => gradient * Unseen(ky) + damping),
            Upright = Table((gradient, _) => (gradient + damping) / (gradient + damping + layering)),
            ChannelError = 0.05,
        };

        // Both terms are eased alike at long wavelengths. Easing one alone would lengthen the filter, and leave seams.
        Vector<float>[] Table(Func<double, double, double> term) => fft.Tabulate((kx, ky) =>
        {
            var gradient = SquaredGradient(grid, kx, ky);
            return term(gradient, ky) * (gradient + damping / 9) / (gradient + damping);
        });

        // Lines cannot tell a wave of their own spacing from a change of level, and it would be drawn as stripes.
        double Unseen(double ky) => Math.Exp(Math.Min(12, 0.4 * Math.Pow(ky / Math.PI * lineSpacingMetres / grid.CellMetres, 4)));
    }

    /// <summary>This with the paper's lambda applied: S grows with its square.</summary>
    public Smoothness Times(double lambda) => this with
    {
        LateralWeights = [.. LateralWeights.Select(weight => (float)(weight * lambda * lambda))],
        VerticalWeights = [.. VerticalWeights.Select(weight => (float)(weight * lambda * lambda))],
    };

    /// <summary>The inverse pivots of S at one block, for <see cref="Solve"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(int block, Span<Vector<float>> inversePivots)
    {
        // Carrying the excess of each pivot over its coupling needs no subtraction, so weak damping survives rounding.
        var upright = Upright?[block] ?? Vector<float>.One;
        var carried = Vector<float>.Zero;
        for (var layer = 0; layer < inversePivots.Length; layer++)
        {
            var excess = Lateral[block] * LateralWeights[layer] + new Vector<float>(Anchors[layer]) + carried;
            var coupling = upright * VerticalWeights[layer];
            inversePivots[layer] = Vector<float>.One / (excess + coupling);
            carried = excess * coupling * inversePivots[layer];
        }
    }

    /// <summary>Replaces a column of layers by S^-1 times it (Thomas's algorithm).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int block, ReadOnlySpan<Vector<float>> inversePivots, Span<ComplexLanes> column)
    {
        var (couplings, upright) = (VerticalWeights, Upright?[block] ?? Vector<float>.One);
        var value = column[0] *= inversePivots[0];
        for (var layer = 1; layer < column.Length; layer++)
            column[layer] = value = (column[layer] * inversePivots[layer]).Plus(
                value,
                inversePivots[layer] * upright * couplings[layer - 1]);
        for (var layer = column.Length - 2; layer >= 0; layer--)
            column[layer] = value = column[layer].Plus(value, inversePivots[layer] * upright * couplings[layer]);
    }

    static double SquaredGradient(VoxelGrid grid, double kx, double ky) =>
        (4 - 2 * Math.Cos(kx) - 2 * Math.Cos(ky)) / (grid.CellMetres * grid.CellMetres);
}
