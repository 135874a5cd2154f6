using System.Numerics.Tensors;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Deconvolution;

/// <summary>The sign that a sharp model's contrasts may have.</summary>
internal enum ContrastSign
{
    Positive,
    Negative,
    Either,
}

/// <summary>Adds an L1 term and a sign bound to the smooth fit, by ADMM with the <see cref="ReadingSolver"/> as its inner step.</summary>
internal sealed class SharpSolver(ReadingSolver solver, int layers)
{
    static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("X_ROUNDS") ?? "50");
    static readonly int InnerSteps = int.Parse(Environment.GetEnvironmentVariable("X_INNER") ?? "3");
    static readonly float Anchor = float.Parse(Environment.GetEnvironmentVariable("X_ANCHOR") ?? "10");
    static readonly float Relax = float.Parse(Environment.GetEnvironmentVariable("X_RELAX") ?? "0.5");
    static readonly float Sparse = float.Parse(Environment.GetEnvironmentVariable("X_SPARSE") ?? "1");
    const float OverRelaxation = 1.6f;

    readonly int cells = solver.Fft.Width * solver.Fft.Height;
    readonly float[] sparse = new float[layers * solver.Fft.Width * solver.Fft.Height];
    readonly float[] multipliers = new float[layers * solver.Fft.Width * solver.Fft.Height];
    readonly float[] plane = new float[solver.Fft.Width * solver.Fft.Height];
    readonly AlignedBuffer<ComplexLanes> pull = new(layers * solver.Fft.Blocks);

    /// <summary>Turns the solver's smooth model into a sharp one, and sets the samples' modelled values from it.</summary>
    public void Sharpen(Smoothness smooth, double lambda, ContrastSign sign)
    {
        var weights = smooth.Times(Relax * lambda);
        weights = weights with { Anchors = [.. weights.LateralWeights.Select(weight => weight * Anchor)] };
        var threshold = (float)(Sparse / lambda / Anchor / Relax / Relax);
        solver.Weigh(weights);
        Array.Clear(multipliers);
        for (var round = 0; ; round++)
        {
            for (var layer = 0; layer < layers; layer++)
                Shrink(layer, round == 0 ? 1 : OverRelaxation, threshold, sign, weights.Anchors[layer]);
            if (round == Rounds)
                break;
            solver.UpdateModel(pull.Span);
            solver.Iterate(round == 0 ? 5 * InnerSteps : InnerSteps, 0);
            solver.UpdateModel(pull.Span);
        }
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
            plane, sign == ContrastSign.Positive ? float.MinValue : -threshold, sign == ContrastSign.Negative ? float.MaxValue : threshold, multiplier);
        TensorPrimitives.Subtract<float>(plane, multiplier, kept);

        TensorPrimitives.Subtract<float>(kept, multiplier, plane);
        TensorPrimitives.Multiply<float>(plane, anchor, plane);
        solver.Fft.Forward(plane, pull.Span[(layer * solver.Fft.Blocks)..]);
    }
}
