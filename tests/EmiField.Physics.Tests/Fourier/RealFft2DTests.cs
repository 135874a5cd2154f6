using System.Numerics;
using EmiField.Physics.Fourier;
using MathNet.Numerics.IntegralTransforms;

namespace EmiField.Physics.Tests.Fourier;

public class RealFft2DTests
{
    [Theory]
    [InlineData(16, 2)]
    [InlineData(32, 64)]
    [InlineData(48, 30)]
    [InlineData(80, 96)]
    [InlineData(240, 160)]
    [InlineData(400, 50)]
    public void The_spectrum_is_that_of_a_library_transform(int width, int height)
    {
        var (fft, grid) = (new RealFft2D(width, height), Noise(width * height));
        var spectrum = new ComplexLanes[fft.Blocks];
        fft.Forward(grid, spectrum);

        var rows = grid.Select(value => new Complex(value, 0)).Chunk(width).Select(Transformed).ToArray();
        for (var kx = 0; kx < width; kx++)
        {
            var expected = Transformed([.. rows.Select(row => row[kx])]);
            for (var ky = 0; ky <= height / 2; ky++)
            {
                var (band, lane) = Math.DivRem(ky, System.Numerics.Vector<float>.Count);
                var actual = new Complex(spectrum[band * width + kx].Re[lane], spectrum[band * width + kx].Im[lane]);
                Assert.InRange((actual - expected[ky]).Magnitude, 0, 2e-6 * Math.Sqrt(grid.Length));
            }
        }
    }

    [Theory]
    [InlineData(48, 0)]
    [InlineData(192, 32)]
    [InlineData(240, 48)]
    public void The_inverse_gives_the_grid_back_less_its_margin(int size, int margin)
    {
        var (fft, grid, kept) = (new RealFft2D(size, size), Noise(size * size), size - 2 * margin);
        var (spectrum, back) = (new ComplexLanes[fft.Blocks], new float[kept * kept]);
        fft.Forward(grid, spectrum);
        fft.Inverse(spectrum, back, margin);

        for (var cell = 0; cell < back.Length; cell++)
            Assert.Equal(grid[(cell / kept + margin) * size + cell % kept + margin], back[cell], 2e-6);
    }

    [Fact]
    public void Parseval_weights_give_the_energy_of_the_grid()
    {
        var (fft, grid) = (new RealFft2D(48, 40), Noise(48 * 40));
        var spectrum = new ComplexLanes[fft.Blocks];
        fft.Forward(grid, spectrum);

        var energy = spectrum.Zip(fft.ParsevalWeights(), (block, weight) => Vector.Sum(block.Dot(block) * weight)).Sum();
        Assert.Equal(grid.Sum(value => value * value), energy, 1e-2);
    }

    [Fact]
    public void A_transform_allocates_nothing()
    {
        var (fft, grid) = (new RealFft2D(96, 96), Noise(96 * 96));
        var spectrum = new ComplexLanes[fft.Blocks];

        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            fft.Forward(grid, spectrum);
            fft.Inverse(spectrum, grid);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));
    }

    static float[] Noise(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextSingle() - 0.5f)];
    }

    static Complex[] Transformed(Complex[] values)
    {
        MathNet.Numerics.IntegralTransforms.Fourier.Forward(values, FourierOptions.Matlab);
        return values;
    }
}
