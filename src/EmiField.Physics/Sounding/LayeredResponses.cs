using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>The full solution of <see cref="LayeredEarth"/> for a fixed set of coil pairs, with its exact derivatives.</summary>
/// <remarks>The derivatives are by <see cref="LayerUnknowns"/>. An instance holds its last result, and serves one thread.</remarks>
internal sealed class LayeredResponses
{
    readonly Band[] bands;
    readonly int pairCount;
    readonly Complex[] results;

    /// <summary>R, then its derivatives, for each vector of wavenumbers.</summary>
    readonly ComplexDoubles[] reflections;

    /// <summary>For each layer, the derivative of the admittance at its top by that at its bottom.</summary>
    readonly ComplexDoubles[] transfers;

    public LayeredResponses(IReadOnlyList<CoilPair> pairs, int layerCount)
    {
        bands =
        [
            .. from index in Enumerable.Range(0, pairs.Count)
               group index by pairs[index].FrequencyHertz into band
               let filter = new HankelFilter([.. band.Select(i => pairs[i])])
               select new Band(band.Key, filter.Wavenumbers, [.. band.Select(i => (i, filter.Weights(pairs[i])))]),
        ];
        pairCount = pairs.Count;
        var terms = 1 + LayerUnknowns.PerLayer * layerCount;
        results = new Complex[terms * pairCount];
        reflections = new ComplexDoubles[terms * bands.Max(band => band.Wavenumbers.Length)];
        transfers = new ComplexDoubles[layerCount];
    }

    public ReadOnlySpan<Complex> Values => results.AsSpan(0, pairCount);

    public ReadOnlySpan<Complex> Slopes(int unknown) => results.AsSpan((1 + unknown) * pairCount, pairCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<Layer> layers)
    {
        var terms = results.Length / pairCount;
        foreach (var (frequency, wavenumbers, pairs) in bands)
        {
            for (var k = 0; k < wavenumbers.Length; k++)
                Reflect(wavenumbers[k], 2 * Math.PI * frequency * CoilPair.Mu0, layers, reflections.AsSpan(k * terms, terms));
            foreach (var (index, weights) in pairs)
            {
                for (var term = 0; term < terms; term++)
                {
                    Vector<double> re = default, im = default;
                    for (var k = 0; k < weights.Length; k++)
                    {
                        re += reflections[k * terms + term].Re * weights[k];
                        im += reflections[k * terms + term].Im * weights[k];
                    }
                    results[term * pairCount + index] = new(Vector.Sum(re), Vector.Sum(im));
                }
            }
        }
    }

    /// <summary>Carries the admittance u / mu up through the layers, and then the chain rule down through them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Reflect(Vector<double> wavenumber, double omegaMu0, ReadOnlySpan<Layer> layers, Span<ComplexDoubles> terms)
    {
        var slopes = terms[1..];
        ComplexDoubles below = default;
        for (var i = layers.Length - 1; i >= 0; i--)
        {
            var (conductivity, susceptibility, thickness) = layers[i];
            var inverseMu = 1 / (1 + susceptibility);
            var induction = new Vector<double>(omegaMu0 * conductivity * (1 + susceptibility));
            var u = new ComplexDoubles(wavenumber * wavenumber, induction).Sqrt();
            var own = u * inverseMu;
            ComplexDoubles top = own, byOwn = new(Vector<double>.One), byPhase = default;
            if (i < layers.Length - 1)
            {
                var fade = (u * (-2 * thickness)).Decay();
                ComplexDoubles sum = below + own, echo = (below - own) * fade;
                var inverse = (sum - echo).Inverse();
                var ratio = (sum + echo) * inverse;
                var common = own * inverse * inverse * 4;
                top = own * ratio;
                transfers[i] = common * fade * own;
                byOwn = ratio - common * fade * below;
                byPhase = common * echo * sum * -thickness;
            }
            var byConductivity = (byOwn * inverseMu + byPhase) * new ComplexDoubles(default, induction * 0.5) * u.Inverse();
            slopes[LayerUnknowns.Conductivity(i)] = byConductivity;
            slopes[LayerUnknowns.Susceptibility(i)] = (byConductivity - byOwn * own) * inverseMu;
            slopes[LayerUnknowns.Thickness(i)] = byPhase * u;
            below = top;
        }

        var air = new ComplexDoubles(wavenumber);
        var overSum = (below + air).Inverse();
        terms[0] = (below - air) * overSum;
        var chain = air * overSum * overSum * 2;
        for (var i = 0; i < layers.Length; chain *= transfers[i++])
        {
            foreach (ref var slope in slopes.Slice(i * LayerUnknowns.PerLayer, LayerUnknowns.PerLayer))
                slope *= chain;
        }
    }

    sealed record Band(double FrequencyHertz, Vector<double>[] Wavenumbers, (int Index, Vector<double>[] Weights)[] Pairs);
}
