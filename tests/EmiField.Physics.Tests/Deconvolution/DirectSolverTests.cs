using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace EmiField.Physics.Tests.Deconvolution;

public class DirectSolverTests
{
    static readonly VoxelGrid Grid = new(32, 0.25, 6, 0.2);
    static readonly Smoothness Weights = Smoothness.Of(Grid, 0.2, 2).Times(300);

    static readonly View[] Views =
    [
        .. new CoilPair[]
        {
            new(CoilGeometry.Hcp, 1, 9000, 0.2),
            new(CoilGeometry.Perp, 1.1, 9000, 0.2),
            new(CoilGeometry.Hcp, 2, 9000, 0.2),
        }.Select(pair => new View(KernelSpectrum.Of(new(pair, GroundProperty.Susceptibility), 0, Grid), false, 4e7f)),
    ];

    [Fact]
    public void The_factored_filter_is_equation_17_as_printed()
    {
        var filter = DirectFilter.Of(Views, Weights, Grid.Layers);
        foreach (var (block, lane) in new[] { (0, 0), (3, 1), (7, 2), (29, 3) })
        {
            var g = Matrix<Complex>.Build.Dense(Views.Length, Grid.Layers, (view, layer) => Lane(Views[view].Kernel[block][layer]));
            var adjoint = g.ConjugateTranspose() * Views[0].Precision;
            var expected = (adjoint * g + Roughness(Weights.Lateral[block][lane])).Solve(adjoint);

            var actual = Matrix<Complex>.Build.Dense(Grid.Layers, Views.Length, (layer, view) => Lane(filter.Gains(layer, block)[view]));
            Assert.InRange((actual - expected).FrobeniusNorm() / expected.FrobeniusNorm(), 0, 2e-3);

            Complex Lane(ComplexLanes value) => new(value.Re[lane], value.Im[lane]);
        }
    }

    [Fact]
    public void A_kernels_spectrum_predicts_what_integration_in_space_gives()
    {
        var kernel = new Sensitivity(new(CoilGeometry.Perp, 1.1, 9000, 0.2), GroundProperty.Susceptibility);
        var (fft, spectrum) = (new RealFft2D(32, 32), KernelSpectrum.Of(kernel, 0.4, Grid));
        var (map, transformed) = (new float[32 * 32], new ComplexLanes[fft.Blocks]);
        map[16 * 32 + 16] = 1;
        fft.Forward(map, transformed);
        fft.Inverse([.. transformed.Select((block, index) => block * spectrum[index][2])], map);

        foreach (var (x, y) in new[] { (14, 16), (18, 16), (17, 18) })
        {
            var expected = new BoxIntegral(kernel, 0.4).Over(new((16 - x) * 0.25, (16 - y) * 0.25, 0.5, 0.25, 0.25, 0.2));
            Assert.Equal(expected, map[y * 32 + x], 0.01 * Math.Abs(expected));
        }
    }

    [Fact]
    public void Applying_a_filter_allocates_nothing()
    {
        var (filter, solver) = (DirectFilter.Of(Views, Weights, Grid.ShownLayers), new DirectSolver(32, 32, Views.Length));
        var (map, volume) = (new float[32 * 32], new float[32 * 32 * Grid.ShownLayers]);

        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            solver.SetMap(0, map);
            solver.Solve(filter, volume);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));
    }

    static Matrix<Complex> Roughness(double lateral)
    {
        var steps = Matrix<Complex>.Build.Dense(Grid.Layers - 1, Grid.Layers, (row, column) =>
            Math.Sqrt(Weights.VerticalWeights[row]) * (column == row ? -1 : column == row + 1 ? 1 : 0));
        return steps.TransposeThisAndMultiply(steps)
            + Matrix<Complex>.Build.DenseDiagonal(Grid.Layers, Grid.Layers, layer => lateral * Weights.LateralWeights[layer]);
    }
}
