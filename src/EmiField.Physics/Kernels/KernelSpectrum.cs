using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Kernels;

/// <summary>The spectrum of each layer's kernel: one row of G in Guillemoteau et al. 2019, eqs. 9, 10 and 17.</summary>
internal sealed class KernelSpectrum(int blocks, int layers)
{
    readonly AlignedBuffer<ComplexLanes> values = new(blocks * layers);

    public int Blocks => blocks;

    public int Layers => layers;

    /// <summary>The layers' values at one block of wavenumbers.</summary>
    public Span<ComplexLanes> this[int block] => values.Span.Slice(block * layers, layers);

    /// <summary>Integrates the kernel over every voxel, for a pair that points at an angle from the grid's x towards its y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static KernelSpectrum Of(Sensitivity sensitivity, double angleRadians, VoxelGrid grid)
    {
        var size = grid.Size;
        var fft = new RealFft2D(size, size);
        var kernel = new KernelSpectrum(fft.Blocks, grid.Layers);
        var integral = new BoxIntegral(sensitivity, angleRadians);
        var plane = new float[size * size];
        var spectrum = new ComplexLanes[fft.Blocks];
        for (var layer = 0; layer < grid.Layers; layer++)
        {
            var voxel = new Box(0, 0, grid.CentreMetres(layer), grid.CellMetres, grid.CellMetres, grid.ThicknessMetres(layer));

            // Eq. 7 is a convolution, so a voxel ahead of the pair sits at a negative lag.
            for (var row = 0; row < size; row++)
            {
                // Every kernel is symmetric about its boom.
                if (angleRadians == 0 && row > size / 2)
                {
                    Array.Copy(plane, (size - row) * size, plane, row * size, size);
                    continue;
                }
                for (var column = 0; column < size; column++)
                    plane[row * size + column] = (float)integral.Over(voxel with { X = -Lag(column), Y = -Lag(row) });
            }

            // What lies outside the window, or under the last layer, is spread evenly: flat layers then respond exactly.
            var whole =
                sensitivity.Below(grid.TopMetres(layer)) - (layer + 1 < grid.Layers ? sensitivity.Below(grid.TopMetres(layer + 1)) : 0);
            TensorPrimitives.Add(plane, (float)(whole - TensorPrimitives.Sum<float>(plane)) / plane.Length, plane);

            fft.Forward(plane, spectrum);
            for (var block = 0; block < spectrum.Length; block++)
                kernel[block][layer] = spectrum[block];
        }
        return kernel;

        double Lag(int index) => (index < size / 2 ? index : index - size) * grid.CellMetres;
    }
}
