using System.Numerics.Tensors;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;

namespace EmiField.Physics.Deconvolution;

/// <summary>The sign that a sharp model's contrasts may have.</summary>
internal enum ContrastSign
{
    Positive,
    Negative,
    Either,
}

/// <summary>Adds an L1 term and a sign bound to the smooth fit, by ADMM with the <see cref="ReadingSolver"/> as its inner step.</summary>
internal sealed class SharpSolver(ReadingSolver solver, VoxelGrid grid)
{
    const int Rounds = 30;

    /// <summary>The inner solve is a few steps as a rule. Cut short, its errors can grow from round to round.</summary>
    const int MostInnerSteps = 20;

    /// <summary>ADMM's penalty, as the squared wavenumber, in radians a cell, at which smoothness costs as much.</summary>
    const float Anchor = 0.5f;

    /// <summary>Sparsity takes over this much of holding the noise down, so lambda is lowered by it.</summary>
    const float Relaxed = 0.5f;

    /// <summary>The soft threshold, in units of 1 / lambda, which is the scale of a smooth model's contrasts.</summary>
    const float Threshold = 1;

    const float OverRelaxation = 1.6f;

    readonly int cells = grid.Size * grid.Size;
    readonly float[] sparse = new float[grid.Layers * grid.Size * grid.Size];
    readonly float[] multipliers = new float[grid.Layers * grid.Size * grid.Size];
    readonly float[] plane = new float[grid.Size * grid.Size];
    readonly AlignedBuffer<ComplexLanes> pull = new(grid.Layers * solver.Fft.Blocks);

    /// <summary>Turns the solver's smooth model into a sharp one, and sets the samples' modelled values from it.</summary>
    /// <param name="enough">As for <see cref="ReadingSolver.Iterate"/>.</param>
    public void Sharpen(Smoothness smooth, double lambda, ContrastSign sign, double enough)
    {
        var weights = smooth.Times(Relaxed * lambda);
        weights = weights with
        {
            Anchors = [.. weights.LateralWeights.Select(weight => (float)(weight * Anchor / grid.CellMetres / grid.CellMetres))],
        };
        var threshold = (float)(Threshold / lambda);
        solver.Weigh(weights);
        Array.Clear(multipliers);
        for (var round = 0; ; round++)
        {
            for (var layer = 0; layer < grid.Layers; layer++)
                Shrink(layer, round == 0 ? 1 : OverRelaxation, threshold, sign, weights.Anchors[layer]);
            if (round == Rounds)
                break;
            solver.UpdateModel(pull.Span);
            solver.Iterate(MostInnerSteps, enough);
            solver.UpdateModel(pull.Span);
        }

        for (var layer = 0; layer < grid.Layers; layer++)
            solver.Fft.Forward(Layer(layer), solver.Layer(layer));
        solver.Predict();
    }

    /// <summary>A layer of the sharp model, over the whole window.</summary>
    public ReadOnlySpan<float> Layer(int layer) => sparse.AsSpan(layer * cells, cells);

    void Shrink(int layer, float relaxation, float threshold, ContrastSign sign, float anchor)
    {
        Span<float> kept = sparse.AsSpan(layer * cells, cells), multiplier = multipliers.AsSpan(layer * cells, cells);
        solver.Fft.Inverse(solver.Layer(layer), plane);
        TensorPrimitives.Multiply<float>(plane, relaxation, plane);
        TensorPrimitives.MultiplyAdd<float>(kept, 1 - relaxation, plane, plane);
        TensorPrimitives.Add<float>(plane, multiplier, plane);

        // Soft thresholding keeps what a clamp cuts off. A forbidden sign has an endless threshold.
        TensorPrimitives.Clamp<float>(
            plane,
            sign == ContrastSign.Positive ? float.MinValue : -threshold,
            sign == ContrastSign.Negative ? float.MaxValue : threshold,
            multiplier);
        TensorPrimitives.Subtract<float>(plane, multiplier, kept);

        TensorPrimitives.Subtract<float>(kept, multiplier, plane);
        TensorPrimitives.Multiply<float>(plane, anchor, plane);
        solver.Fft.Forward(plane, pull.Span[(layer * solver.Fft.Blocks)..]);
    }
}
