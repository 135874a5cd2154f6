using System.Numerics;
using System.Numerics.Tensors;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Magnetics.Filtering;

/// <summary>The normal equations of a truncated shaping filter (Tassis et al. 2008, eq. 9), with zero lag in the first cell.</summary>
/// <remarks>
/// A fine grid has thousands of taps, too many for the paper's elimination. The matrix is a convolution with the shape's
/// autocorrelation, so conjugate gradients cost a few transforms a step, and the untruncated inverse preconditions them.
/// </remarks>
internal sealed class WienerEquations
{
    const int MostSteps = 600;
    const double Tolerance = 1e-5;

    readonly WindowSpectrum spectrum;
    readonly WindowFilter correlation;
    readonly WindowFilter autocorrelation;
    readonly WindowFilter preconditioner;
    readonly float[] support;

    public WienerEquations(int size, int reachCells, float[] shape, double damping)
    {
        var fft = new RealFft2D(size, size);
        var transform = new ComplexLanes[fft.Blocks];
        fft.Forward(shape, transform);
        var power = Array.ConvertAll(transform, block => block.Dot(block));
        var peaks = power.Aggregate(Vector.Max);
        var noise = new Vector<float>((float)damping * Enumerable.Range(0, Vector<float>.Count).Max(lane => peaks[lane]));
        spectrum = new(size);
        correlation = new(size, Array.ConvertAll(transform, block => block.Conjugate));
        autocorrelation = new(size, Array.ConvertAll(power, block => new ComplexLanes(block + noise, default)));
        preconditioner = new(size, Array.ConvertAll(power, block => new ComplexLanes(Vector<float>.One / (block + noise), default)));
        support = [.. Enumerable.Range(0, size * size).Select(cell => Holds(cell % size) && Holds(cell / size) ? 1f : 0)];

        bool Holds(int index) => Math.Min(index, size - index) <= reachCells;
    }

    /// <summary>The taps whose convolution with the shape comes nearest to a wanted output.</summary>
    public float[] Solve(float[] wanted)
    {
        var cells = wanted.Length;
        float[] taps = new float[cells], residual = new float[cells], direction = new float[cells], work = new float[cells];
        Convolve(wanted, correlation, residual);
        Convolve(residual, preconditioner, direction);
        var energy = TensorPrimitives.Dot<float>(residual, direction);
        var goal = energy * Tolerance * Tolerance;
        for (var step = 0; step < MostSteps && energy > goal; step++)
        {
            Convolve(direction, autocorrelation, work);
            var length = energy / TensorPrimitives.Dot<float>(direction, work);
            TensorPrimitives.MultiplyAdd<float>(direction, length, taps, taps);
            TensorPrimitives.MultiplyAdd<float>(work, -length, residual, residual);
            Convolve(residual, preconditioner, work);
            var next = TensorPrimitives.Dot<float>(residual, work);
            TensorPrimitives.MultiplyAdd<float>(direction, next / energy, work, direction);
            energy = next;
        }
        return taps;
    }

    void Convolve(float[] input, WindowFilter filter, float[] output)
    {
        spectrum.Load(input);
        spectrum.Apply(filter, output);
        TensorPrimitives.Multiply<float>(output, support, output);
    }
}
