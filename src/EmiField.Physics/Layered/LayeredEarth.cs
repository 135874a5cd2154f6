using System.Numerics;
using EmiField.Physics.Coils;

namespace EmiField.Physics.Layered;

/// <summary>A flat layer. The thickness of the last one, the half-space, is ignored.</summary>
internal readonly record struct Layer(double ConductivitySiemensPerMetre, double SusceptibilitySi, double ThicknessMetres = 0);

/// <summary>The full quasi-static response of conductive and magnetic layers, with time factor exp(+i w t).</summary>
internal static class LayeredEarth
{
    /// <summary>Secondary over primary field: in-phase as the real part, quadrature as the imaginary part.</summary>
    /// <remarks>With x = L s: HCP is the integral of R x^2 J0, VCP of R x J1 and PERP of R x^2 J1, each times exp(-2 L h).</remarks>
    public static Complex Response(CoilPair pair, ReadOnlySpan<Layer> layers)
    {
        var sum = Complex.Zero;
        foreach (var (x, j0, j1) in HankelQuadrature.Nodes)
        {
            var wavenumber = x / pair.SeparationMetres;
            var weight = pair.Combine(x * x * j0, x * j1, x * x * j1) * Math.Exp(-2 * wavenumber * pair.HeightMetres);
            sum += weight * Reflection(wavenumber, 2 * Math.PI * pair.FrequencyHertz, layers);
        }
        return sum;
    }

    /// <summary>R(L), built from the bottom up. For a half-space it is (u - mu L) / (u + mu L).</summary>
    static Complex Reflection(double wavenumber, double angularFrequency, ReadOnlySpan<Layer> layers)
    {
        var reflection = Complex.Zero;
        var below = Medium.Of(layers[^1], wavenumber, angularFrequency);
        for (var i = layers.Length - 1; i >= 0; i--)
        {
            var above = Medium.Of(i == 0 ? default : layers[i - 1], wavenumber, angularFrequency);
            var sum = below.U * above.Mu + above.U * below.Mu;

            // The difference of squares keeps its digits where the two vertical wavenumbers are nearly equal.
            var boundary = (below.USquared * above.Mu * above.Mu - above.USquared * below.Mu * below.Mu) / (sum * sum);
            var deeper = i == layers.Length - 1 ? Complex.Zero : reflection * Complex.Exp(-2 * below.U * layers[i].ThicknessMetres);
            reflection = (boundary + deeper) / (1 + boundary * deeper);
            below = above;
        }
        return reflection;
    }

    readonly record struct Medium(Complex U, Complex USquared, double Mu)
    {
        public static Medium Of(Layer layer, double wavenumber, double angularFrequency)
        {
            var mu = 1 + layer.SusceptibilitySi;
            var squared = new Complex(wavenumber * wavenumber, angularFrequency * CoilPair.Mu0 * mu * layer.ConductivitySiemensPerMetre);
            return new(Complex.Sqrt(squared), squared, mu);
        }
    }
}
