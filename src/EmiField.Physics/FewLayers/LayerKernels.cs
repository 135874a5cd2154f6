using System.Numerics.Tensors;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;

namespace EmiField.Physics.FewLayers;

/// <summary>A channel's impulse response in each layer, in the spectrum (Thiesson et al. 2017, eq. 3).</summary>
/// <remarks>The paper samples it at the layer's centre. Here it is integrated over each voxel, as it is sharp near the coils.</remarks>
/// <param name="Power">The variance of the reading when all voxels vary independently, with unit variance.</param>
internal sealed record LayerKernels(KernelSpectrum Spectrum, double Power)
{
    public static LayerKernels Of(MapChannel channel, DepthRange[] layers, RealFft2D fft, double cellMetres)
    {
        var sensitivity = new Sensitivity(channel.Pair, GroundProperty.Susceptibility);
        var integral = new BoxIntegral(sensitivity, channel.AngleRadians);
        var kernel = new KernelSpectrum(fft.Blocks, layers.Length);
        var (plane, spectrum) = (new float[fft.Width * fft.Height], new ComplexLanes[fft.Blocks]);
        var power = 0.0;
        foreach (var (index, layer) in layers.Index())
        {
            // Eq. 2 is a convolution, so a voxel ahead of the pair sits at a negative lag.
            var voxel = new Box(0, 0, layer.CentreMetres, cellMetres, cellMetres, layer.ThicknessMetres);
            for (var i = 0; i < plane.Length; i++)
                plane[i] = (float)integral.Over(voxel with { X = -Lag(i % fft.Width, fft.Width), Y = -Lag(i / fft.Width, fft.Height) });
            power += TensorPrimitives.SumOfSquares<float>(plane);
            fft.Forward(plane, spectrum);
            for (var block = 0; block < spectrum.Length; block++)
                kernel[block][index] = spectrum[block];
        }
        return new(kernel, power);

        double Lag(int index, int size) => (index < size / 2 ? index : index - size) * cellMetres;
    }
}
