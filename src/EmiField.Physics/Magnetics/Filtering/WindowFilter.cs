using System.Numerics;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Magnetics.Filtering;

/// <summary>A linear filter of square, periodic windows of one size. It never changes, so threads may share it.</summary>
internal sealed class WindowFilter(int size, ComplexLanes[] gains)
{
    public int Size => size;

    public ReadOnlySpan<ComplexLanes> Gains => gains;

    /// <summary>Tabulates a gain, given as a function of (kx, ky) in radians a metre, for waves exp(i k.x).</summary>
    public static WindowFilter Of(int size, double cellMetres, Func<double, double, Complex> gain)
    {
        Require.Positive(cellMetres, "cell size");
        var fft = new RealFft2D(size, size);
        var real = fft.Tabulate((kx, ky) => gain(kx / cellMetres, ky / cellMetres).Real);
        var imaginary = fft.Tabulate((kx, ky) => gain(kx / cellMetres, ky / cellMetres).Imaginary);
        return new(size, [.. real.Zip(imaginary, (re, im) => new ComplexLanes(re, im))]);
    }
}
