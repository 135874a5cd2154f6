using System.Collections.Concurrent;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>A copy of a source at depth z, put at Mirror z + Shift. It adds Weight over the distance to the potential of 1 A.</summary>
internal readonly record struct Image(double Weight, double Mirror, double ShiftMetres);

/// <summary>The direct-current Green's function of layered ground, as a short sum of images.</summary>
/// <remarks>
/// In the wavenumber domain it is a few terms A(L) exp(-L distance), one for each way of reflecting at the top and the bottom.
/// Each A is fitted by its limit plus exponentials of fixed depths, and an exponential is the spectrum of a point source.
/// </remarks>
internal sealed class LayerImages
{
    const double DepthRatio = 1.5;
    const double DeepestImage = 100;
    const double Ridge = 1e-8;
    const double Negligible = 1e-6;

    readonly ConcurrentDictionary<(int, int), Image[]> known = new();
    readonly Layer[] layers;
    readonly double[] tops;
    readonly double[] depths = [];
    readonly double[] wavenumbers = [];

    public LayerImages(Layer[] layers)
    {
        this.layers = layers;
        tops = [.. layers.Select((_, i) => layers.Take(i).Sum(layer => layer.ThicknessMetres)), double.PositiveInfinity];
        if (layers.Length == 1)
            return;
        var least = 2 * layers[..^1].Min(layer => layer.ThicknessMetres);
        depths = Geometric(least, DeepestImage * tops[^2], DepthRatio);
        wavenumbers = Geometric(0.1 / depths[^1], 15 / least, Math.Pow(DepthRatio, 0.25));
    }

    public IReadOnlyList<Layer> Layers => layers;

    /// <summary>The top of the layer under the last is infinite.</summary>
    public double TopMetres(int layer) => tops[layer];

    public Layer At(double depthMetres) => layers[Array.FindLastIndex(tops, top => top <= depthMetres)];

    /// <summary>For a source in one layer and a point in the same or a lower one.</summary>
    public Image[] Between(int source, int point) => known.GetOrAdd((source, point), _ => [.. Images(source, point)]);

    static double[] Geometric(double first, double last, double ratio) =>
        [.. Enumerable.Range(0, (int)Math.Log(last / first, ratio) + 2).Select(i => first * Math.Pow(ratio, i))];

    IEnumerable<Image> Images(int source, int point)
    {
        double top = tops[source], bottom = tops[point + 1], scale = 1 / (4 * Math.PI * layers[source].ConductivitySiemensPerMetre);
        IEnumerable<Image> images = [.. source == point ? [new(1, 1, 0)] : Fit(Through, 1, 0, -1), .. Fit(FromAbove, -1, 2 * top, -1)];
        if (point < layers.Length - 1)
        {
            images = [.. images, .. Fit(k => Through(k) * Reflection(point, 1, k), -1, 2 * bottom, 1)];
            images = [.. images, .. Fit(FromBoth, 1, 2 * (bottom - top), 1)];
            images = [.. images, .. source == point ? Fit(FromBoth, 1, 2 * (top - bottom), -1) : []];
        }
        return images.Where(image => Math.Abs(image.Weight) > Negligible).Select(image => image with { Weight = image.Weight * scale });

        double FromAbove(double k) => Through(k) * Reflection(source, -1, k);

        double FromBoth(double k) => FromAbove(k) * Reflection(point, 1, k);

        double Through(double k)
        {
            var amplitude = 1 / (1 - Reflection(source, -1, k) * Echo(source, 1, k));
            for (var layer = source; layer < point; layer++)
                amplitude *= (1 + Reflection(layer, 1, k)) / (1 + Echo(layer + 1, 1, k));
            return amplitude;
        }
    }

    /// <summary>Of all that lies above a layer (way -1) or below it (way 1), seen from inside it at that boundary.</summary>
    double Reflection(int layer, int way, double wavenumber)
    {
        var next = layer + way;
        if (next < 0 || next == layers.Length)
            return next < 0 ? 1 : 0;
        double here = layers[layer].ConductivitySiemensPerMetre, there = layers[next].ConductivitySiemensPerMetre;
        double boundary = (here - there) / (here + there), beyond = Echo(next, way, wavenumber);
        return (boundary + beyond) / (1 + boundary * beyond);
    }

    /// <summary>The same, seen from the layer's other boundary.</summary>
    double Echo(int layer, int way, double wavenumber) =>
        Reflection(layer, way, wavenumber) * Math.Exp(-2 * wavenumber * (tops[layer + 1] - tops[layer]));

    /// <param name="way">Whether the further images lie above (-1) or below (1) the first.</param>
    IEnumerable<Image> Fit(Func<double, double> amplitude, double mirror, double shiftMetres, int way)
    {
        var (limit, size) = (amplitude(double.PositiveInfinity), depths.Length);
        var system = new double[size * (size + 1)];
        foreach (var wavenumber in wavenumbers)
        {
            double[] row = [.. depths.Select(depth => Math.Exp(-wavenumber * depth)), amplitude(wavenumber) - limit];
            for (var i = 0; i < system.Length; i++)
                system[i] += row[i / row.Length] * row[i % row.Length] + (i / row.Length == i % row.Length ? Ridge : 0);
        }
        GaussElimination.Solve(system, size, 1);
        return depths
            .Select((depth, i) => new Image(system[i * (size + 1) + size], mirror, shiftMetres + way * depth))
            .Prepend(new(limit, mirror, shiftMetres));
    }
}
