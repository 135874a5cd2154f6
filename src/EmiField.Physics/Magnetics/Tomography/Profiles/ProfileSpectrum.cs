using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;
using Transform = MathNet.Numerics.IntegralTransforms.Fourier;

namespace EmiField.Physics.Magnetics.Tomography.Profiles;

/// <summary>The positive wavenumbers of an evenly sampled line. Filtering them gives an analytic signal.</summary>
internal sealed class ProfileSpectrum
{
    public const int LeastReadings = 16;

    readonly Complex[] spectrum;
    readonly int count;
    readonly double radiansPerMetre;

    /// <remarks>The line is levelled by its two ends, then mirrored at each and faded out: a step there would be a source.</remarks>
    public ProfileSpectrum(ReadOnlySpan<double> nanotesla, double stepMetres)
    {
        Require.Positive(stepMetres, "step between readings");
        Require.That(nanotesla.Length >= LeastReadings, $"A profile needs {LeastReadings} readings; got {nanotesla.Length}.");
        Require.That(double.IsFinite(TensorPrimitives.Sum(nanotesla)), "A profile must have a number for every reading.");
        count = nanotesla.Length;
        spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * count))];
        radiansPerMetre = 2 * Math.PI / (spectrum.Length * stepMetres);
        var end = Math.Max(2, count / 25);
        double first = TensorPrimitives.Sum(nanotesla[..end]) / end, last = TensorPrimitives.Sum(nanotesla[^end..]) / end;
        for (var i = 0; i < count; i++)
            spectrum[i] = nanotesla[i] - double.Lerp(first, last, (i - (end - 1) / 2.0) / (count - end));
        for (var i = 1; i <= count / 2; i++)
        {
            var fade = (1 + double.CosPi(2.0 * i / count)) / 2;
            (spectrum[^i], spectrum[count - 1 + i]) = (spectrum[i] * fade, spectrum[count - 1 - i] * fade);
        }
        Transform.Forward(spectrum, FourierOptions.Matlab);
    }

    /// <summary>The sum of the squared modulus of the analytic signal.</summary>
    public double Energy => 4 * spectrum.Take(spectrum.Length / 2).Skip(1).Sum(value => Math.Pow(value.Magnitude, 2)) / spectrum.Length;

    /// <summary>The line filtered by a real gain of wavenumber, plus i times its Hilbert transform.</summary>
    /// <returns>Also the standard deviation that unit white noise gives each of the two parts.</returns>
    public (Complex[] Row, double NoiseGain) Filter(Func<double, double> gain)
    {
        var work = new Complex[spectrum.Length];
        double power = 0;
        for (var i = 1; i < work.Length / 2; i++)
        {
            var factor = gain(i * radiansPerMetre);
            work[i] = 2 * factor * spectrum[i];
            power += 2 * factor * factor;
        }
        Transform.Inverse(work, FourierOptions.Matlab);
        return (work[..count], Math.Sqrt(power / work.Length));
    }
}
