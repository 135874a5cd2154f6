using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>The layers round the blocks: the mode of the area's 1D models (Benech et al. 2016).</summary>
internal static class AreaBackground
{
    /// <summary>The pairs of a boom, and other instruments, read at different places. Squares of a lattice bring them together.</summary>
    const int Squares = 100;

    /// <param name="anomalies">Taken out of the readings first. In a tight area the blocks would otherwise move the mode.</param>
    /// <returns>Null if no sounding gives conductivities.</returns>
    public static Layer[]? Of(BlockReading[] readings, Complex[] anomalies, IReadOnlyList<LayerSetting> layers)
    {
        SoundingChannel[] channels =
        [
            .. readings
                .DistinctBy(reading => reading.Pair)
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
        return ReferenceProfile.Of([.. soundings.Select(sounding => inversion.Invert(sounding))]);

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
