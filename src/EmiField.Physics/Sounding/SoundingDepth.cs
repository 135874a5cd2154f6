using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>The depth of investigation of a layered model, from McNeill's depth curves weighted by its conductivities.</summary>
/// <remarks>It is the greatest depth below which the ground gives some channel 30 % of its quadrature, and more than its noise.</remarks>
internal static class SoundingDepth
{
    const double ShareBelow = 0.3;
    const double DeepestSeparations = 8;
    const double PrecisionMetres = 0.005;

    public static double Metres(ReadOnlySpan<SoundingChannel> channels, ReadOnlySpan<Complex> sounding, ReadOnlySpan<Layer> layers)
    {
        var depth = 0.0;
        for (var i = 0; i < channels.Length; i++)
        {
            var pair = channels[i].Pair;
            var least = Math.Max(ShareBelow * QuadratureBelow(pair, layers, 0), channels[i].QuadratureNoise);
            if (!double.IsFinite(sounding[i].Imaginary) || QuadratureBelow(pair, layers, depth) <= least)
                continue;
            for (var step = (DeepestSeparations * pair.SeparationMetres - depth) / 2; step > PrecisionMetres; step /= 2)
                depth += QuadratureBelow(pair, layers, depth + step) > least ? step : 0;
        }
        return depth;
    }

    static double QuadratureBelow(CoilPair pair, ReadOnlySpan<Layer> layers, double depthMetres)
    {
        double sum = 0, top = 0, above = 0;
        foreach (var layer in layers)
        {
            sum += (layer.ConductivitySiemensPerMetre - above) * pair.ConductiveResponseBelow(Math.Max(top, depthMetres));
            (top, above) = (top + layer.ThicknessMetres, layer.ConductivitySiemensPerMetre);
        }
        return Math.Abs(sum) * pair.LinearQuadraturePerSiemens;
    }
}
