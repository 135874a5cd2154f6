using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;

namespace EmiField.Physics.Deconvolution;

/// <summary>One coil pair at one heading: a row of G, with the weight of its readings.</summary>
/// <param name="Reversed">Whether the pair points against its kernel, which conjugates the spectrum.</param>
/// <param name="Precision">Readings in a cell over the variance of their noise.</param>
internal readonly record struct View(KernelSpectrum Kernel, bool Reversed, float Precision)
{
    /// <summary>The reading of a column of layers: eq. 10 at one block of wavenumbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Observe(int block, ReadOnlySpan<ComplexLanes> column)
    {
        var kernel = Kernel[block];
        column = column[..kernel.Length];

        // Four independent sums hide the latency of the multiply-adds.
        ComplexLanes byReal = default, byImaginary = default;
        for (var layer = 0; layer < kernel.Length; layer++)
        {
            byReal = byReal.Plus(column[layer], kernel[layer].Re);
            byImaginary = byImaginary.Plus(column[layer], kernel[layer].Im);
        }
        return Reversed ? byReal.MinusI(byImaginary) : byReal.PlusI(byImaginary);
    }

    /// <summary>Adds the conjugate kernel times a coefficient to a column of layers: the adjoint of <see cref="Observe"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(int block, ComplexLanes coefficient, Span<ComplexLanes> column)
    {
        var kernel = Kernel[block];
        column = column[..kernel.Length];
        var turned = Reversed ? default(ComplexLanes).PlusI(coefficient) : default(ComplexLanes).MinusI(coefficient);
        for (var layer = 0; layer < kernel.Length; layer++)
            column[layer] = column[layer].Plus(coefficient, kernel[layer].Re).Plus(turned, kernel[layer].Im);
    }

    /// <summary>Writes the conjugate kernel into a column of layers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adjoint(int block, Span<ComplexLanes> column)
    {
        var kernel = Kernel[block];
        var sign = new Vector<float>(Reversed ? 1 : -1);
        for (var layer = 0; layer < kernel.Length; layer++)
            column[layer] = new(kernel[layer].Re, kernel[layer].Im * sign);
    }
}
