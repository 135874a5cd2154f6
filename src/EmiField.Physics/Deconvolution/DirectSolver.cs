using EmiField.Physics.Fourier;

namespace EmiField.Physics.Deconvolution;

/// <summary>
/// Runs maps through a <see cref="DirectFilter"/>, on as many threads as it is given. It keeps its buffers between calls.
/// </summary>
internal sealed class DirectSolver
{
    readonly (RealFft2D Fft, AlignedBuffer<ComplexLanes> Spectrum)[] workers;
    readonly AlignedBuffer<ComplexLanes> maps;
    readonly int blocks;

    public DirectSolver(int width, int height, int viewCount, int threads = 1)
    {
        var transforms = Enumerable.Range(0, threads).Select(_ => new RealFft2D(width, height)).ToArray();
        blocks = transforms[0].Blocks;
        workers = [.. transforms.Select(fft => (fft, new AlignedBuffer<ComplexLanes>(blocks)))];
        maps = new(viewCount * blocks);
    }

    public void SetMap(int view, ReadOnlySpan<float> map) => workers[0].Fft.Forward(map, maps.Span[(view * blocks)..]);

    /// <summary>Writes the layers end to end. The margin that is left off is the halo of overlap-save.</summary>
    public void Solve(DirectFilter filter, Memory<float> volume, int margin = 0)
    {
        if (workers.Length == 1)
            SolveShare(0, filter, volume.Span, margin);
        else
            SolveOnAllThreads(filter, volume, margin);
    }

    void SolveOnAllThreads(DirectFilter filter, Memory<float> volume, int margin) =>
        Parallel.For(0, workers.Length, worker => SolveShare(worker, filter, volume.Span, margin));

    void SolveShare(int worker, DirectFilter filter, Span<float> volume, int margin)
    {
        var (fft, spectrum) = workers[worker];
        var cells = (fft.Width - 2 * margin) * (fft.Height - 2 * margin);
        for (var layer = worker; layer < filter.Layers; layer += workers.Length)
        {
            filter.Apply(layer, maps.Span, spectrum.Span);
            fft.Inverse(spectrum.Span, volume[(layer * cells)..], margin);
        }
    }
}
