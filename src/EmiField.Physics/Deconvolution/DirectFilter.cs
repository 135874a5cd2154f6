using System.Runtime.CompilerServices;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Deconvolution;

/// <summary>The filter that turns full maps into a volume (Guillemoteau et al. 2019, eqs. 17 and 19).</summary>
/// <remarks>It depends on the rig and the weights alone, so it is designed once and then shared between threads.</remarks>
internal sealed class DirectFilter(int blocks, int viewCount, int layers)
{
    /// <summary>Ordered by layer, block and view, so that applying a layer reads memory straight through.</summary>
    readonly AlignedBuffer<ComplexLanes> gains = new(layers * blocks * viewCount);

    public int Layers => layers;

    public static DirectFilter Of(View[] views, Smoothness smoothness, int layers)
    {
        var filter = new DirectFilter(views[0].Kernel.Blocks, views.Length, layers);
        filter.Design(views, smoothness);
        return filter;
    }

    /// <summary>Designs the filter anew, on all cores.</summary>
    public void Design(View[] views, Smoothness smoothness)
    {
        var parts = Environment.ProcessorCount;
        Parallel.For(0, parts, part => Design(new ViewSystem(views, smoothness), blocks * part / parts, blocks * (part + 1) / parts));
    }

    /// <summary>What multiplies each view's spectrum, for one layer and block.</summary>
    public ReadOnlySpan<ComplexLanes> Gains(int layer, int block) => gains.Span.Slice((layer * blocks + block) * viewCount, viewCount);

    /// <summary>The spectrum of one layer, from the maps' spectra laid end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int layer, ReadOnlySpan<ComplexLanes> maps, Span<ComplexLanes> spectrum)
    {
        var layerGains = gains.Span.Slice(layer * blocks * viewCount, blocks * viewCount);
        for (int block = 0, next = 0, length = blocks; block < length; block++)
        {
            ComplexLanes sum = default;
            for (int view = viewCount, at = block; view > 0; view--, at += length)
                sum = sum.Plus(layerGains[next++], maps[at]);
            spectrum[block] = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Design(ViewSystem system, int firstBlock, int endBlock)
    {
        var count = viewCount;
        var inverse = new ComplexLanes[count * count];
        var columns = system.Columns;
        var depth = columns.Length / count;
        var output = gains.Span;
        for (var block = firstBlock; block < endBlock; block++)
        {
            system.Invert(block, inverse);
            for (var layer = 0; layer < layers; layer++)
            {
                var row = output.Slice((layer * blocks + block) * count, count);
                for (var j = 0; j < row.Length; j++)
                {
                    ComplexLanes sum = default;
                    for (var i = 0; i < count; i++)
                        sum = sum.Plus(columns[i * depth + layer], inverse[i * count + j]);
                    row[j] = sum;
                }
            }
        }
    }
}
