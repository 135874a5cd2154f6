using System.Numerics;
using System.Numerics.Tensors;
using EmiField.Physics.Fourier;
using EmiField.Physics.Magnetics.Filtering;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The wavelet transform of a window at one scale a.</summary>
/// <remarks>With F the downward derivative of the field continued up by a, the planes are a F and a^2 times the gradient of F.</remarks>
internal sealed class MapScale
{
    readonly WindowFilter[] filters;

    public MapScale(int size, double cellMetres, MagneticSensor sensor, double scaleMetres)
    {
        Metres = scaleMetres;
        var fft = new RealFft2D(size, size);
        var gain = fft.Tabulate((kx, ky) => PoissonWavelet.Gain(double.Hypot(kx, ky) / cellMetres, scaleMetres, sensor));
        var perRadian = fft.Tabulate((kx, ky) => kx == 0 && ky == 0 ? 0 : 1 / Math.Sqrt(kx * kx + ky * ky));
        Vector<float>[] alongX = fft.Tabulate((kx, _) => kx), alongY = fft.Tabulate((_, ky) => ky), weights = fft.ParsevalWeights();
        filters =
        [
            Filter(block => new(gain[block] * perRadian[block] * (float)(cellMetres / scaleMetres), default)),
            Filter(block => new(default, gain[block] * perRadian[block] * alongX[block])),
            Filter(block => new(default, gain[block] * perRadian[block] * alongY[block])),
            Filter(block => new(gain[block], default)),
        ];
        NoiseGain = Math.Sqrt(gain.Select((value, block) => (double)Vector.Dot(value * value, weights[block])).Sum());
        (Field, AlongX, AlongY, Downward, Power) = (Plane(), Plane(), Plane(), Plane(), Plane());

        WindowFilter Filter(Func<int, ComplexLanes> at) => new(size, [.. Enumerable.Range(0, fft.Blocks).Select(at)]);

        float[] Plane() => new float[size * size];
    }

    public double Metres { get; }

    /// <summary>The standard deviation of <see cref="Downward"/> for unit white noise in every cell.</summary>
    public double NoiseGain { get; }

    public float[] Field { get; }

    public float[] AlongX { get; }

    public float[] AlongY { get; }

    /// <summary>The real coefficients. The two horizontal planes are their Hilbert transform in two dimensions.</summary>
    public float[] Downward { get; }

    /// <summary>The squared modulus.</summary>
    public float[] Power { get; }

    public void Transform(WindowSpectrum spectrum)
    {
        spectrum.Apply(filters[0], Field);
        spectrum.Apply(filters[1], AlongX);
        spectrum.Apply(filters[2], AlongY);
        spectrum.Apply(filters[3], Downward);
        TensorPrimitives.Multiply<float>(Downward, Downward, Power);
        TensorPrimitives.MultiplyAdd<float>(AlongX, AlongX, Power, Power);
        TensorPrimitives.MultiplyAdd<float>(AlongY, AlongY, Power, Power);
    }
}
