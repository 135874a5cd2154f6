using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>The layers round the blocks: the mode of the area's 1D models (Benech et al. 2016).</summary>
/// <param name="Flatter">A rival that the soundings allow: each conductivity is up to a deviation nearer their mean.</param>
internal sealed record AreaBackground(Layer[] Layers, Layer[] Flatter)
{
    /// <summary>The pairs of a boom, and other instruments, read at different places. Squares of a lattice bring them together.</summary>
    const int Squares = 100;

    /// <param name="anomalies">Taken out of the readings first. In a tight area the blocks would otherwise move the mode.</param>
    /// <returns>Null if no sounding gives conductivities.</returns>
    public static AreaBackground? Of(BlockReading[] readings, Complex[] anomalies, IReadOnlyList<LayerSetting> layers)
    {
        SoundingChannel[] channels =
        [
            .. readings.DistinctBy(reading => reading.Pair)
                .Select(one => new SoundingChannel(one.Pair, one.InPhaseNoise, one.QuadratureNoise)),
        ];
        var area = Bounds.Of(readings);
        var side = Math.Max(Math.Sqrt(area.WidthMetres * area.HeightMetres / Squares), Math.Max(0.1, area.DiagonalMetres / Squares));
        List<Complex[]> soundings =
        [
            .. Enumerable.Range(0, readings.Length)
                .GroupBy(i => ((int)((readings[i].XMetres - area.West) / side), (int)((readings[i].YMetres - area.South) / side)))
                .Select(square => Sounding([.. square]))
                .Where(sounding => sounding.All(value => double.IsFinite(value.Real) || double.IsFinite(value.Imaginary))),
        ];
        if (soundings.Count == 0)
            soundings.Add(Sounding([.. Enumerable.Range(0, readings.Length)]));
        var inversion = new SoundingInversion(channels, layers);
        SoundingModel[] models = [.. soundings.Select(sounding => inversion.Invert(sounding))];
        if (ReferenceProfile.Of(models) is not { } profile)
            return null;
        var mean = profile.Average(layer => Math.Log(layer.ConductivitySiemensPerMetre));
        return new(profile, [.. profile.Select(Flatten)]);

        Layer Flatten(Layer layer, int i)
        {
            var most = Mode.Of(
                models.Select(model => model.Deviations[i].ConductivitySiemensPerMetre / model.Layers[i].ConductivitySiemensPerMetre));
            var step = Math.Clamp((mean - Math.Log(layer.ConductivitySiemensPerMetre)) / 2, -most, most);
            return layer with { ConductivitySiemensPerMetre = layer.ConductivitySiemensPerMetre * Math.Exp(step) };
        }

        Complex[] Sounding(int[] members) =>
        [
            .. channels.Select(channel => new Complex(
                Mean(members, channel.Pair, i => readings[i].InPhase - anomalies[i].Real),
                Mean(members, channel.Pair, i => readings[i].Quadrature - anomalies[i].Imaginary))),
        ];

        double Mean(int[] members, CoilPair pair, Func<int, double> value) =>
            members.Where(i => readings[i].Pair == pair).Select(value).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
    }
}
