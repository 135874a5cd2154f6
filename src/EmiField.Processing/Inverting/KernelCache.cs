using EmiField.Physics.Coils;
using EmiField.Physics.Kernels;

namespace EmiField.Processing.Inverting;

/// <summary>Kernel spectra by coil pair and direction. The least recently used go when the budget is spent.</summary>
internal sealed class KernelCache
{
    /// <summary>Headings are rounded to this many axes in half a turn, each walked either way.</summary>
    public const int Axes = 8;

    const long BudgetBytes = 320L << 20;

    readonly Lock gate = new();
    readonly OrderedDictionary<(CoilPair, GroundProperty, int Axis, VoxelGrid Grid), Lazy<KernelSpectrum>> kernels = [];

    public KernelSpectrum Get(CoilPair pair, GroundProperty property, int axis, VoxelGrid grid)
    {
        var key = (pair, property, axis, grid);
        Lazy<KernelSpectrum>? kernel;
        lock (gate)
        {
            if (!kernels.Remove(key, out kernel))
                kernel = new(() => KernelSpectrum.Of(new(pair, property), axis * Math.PI / Axes, grid));
            kernels.Add(key, kernel);
            while (kernels.Count > 1 && kernels.Keys.Sum(kept => Bytes(kept.Grid)) > BudgetBytes)
                kernels.RemoveAt(0);
        }
        return kernel.Value;
    }

    static long Bytes(VoxelGrid grid) => (long)sizeof(float) * grid.Size * grid.Size * grid.Layers;
}
