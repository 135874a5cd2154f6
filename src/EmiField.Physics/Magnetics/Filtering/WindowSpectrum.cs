using System.Runtime.CompilerServices;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Magnetics.Filtering;

/// <summary>The spectrum of one window, from which any number of filtered maps are drawn.</summary>
/// <remarks>An instance allocates nothing after it is made, and serves one thread.</remarks>
internal sealed class WindowSpectrum
{
    readonly RealFft2D fft;
    readonly AlignedBuffer<ComplexLanes> loaded;
    readonly AlignedBuffer<ComplexLanes> filtered;

    public WindowSpectrum(int size)
    {
        fft = new(size, size);
        (loaded, filtered) = (new(fft.Blocks), new(fft.Blocks));
    }

    /// <summary>Takes a window, row by row, with no gaps in it.</summary>
    public void Load(ReadOnlySpan<float> window) => fft.Forward(window, loaded.Span);

    /// <summary>Writes the filtered window, less a margin on all four sides; with the halo as the margin that is the tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(WindowFilter filter, Span<float> map, int margin = 0)
    {
        Require.That(filter.Size == fft.Width, "The filter was designed for windows of another size.");
        ReadOnlySpan<ComplexLanes> input = loaded.Span, gains = filter.Gains;
        var output = filtered.Span;
        for (var block = 0; block < output.Length; block++)
            output[block] = input[block] * gains[block];
        fft.Inverse(output, map, margin);
    }
}
