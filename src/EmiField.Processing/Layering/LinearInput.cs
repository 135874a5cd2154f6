using System.Numerics.Tensors;
using EmiField.Physics.FewLayers;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;
using EmiField.Processing.Correcting;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;

namespace EmiField.Processing.Layering;

/// <summary>One map that Thiesson's inversions take: a channel of a pass, walked one way.</summary>
/// <param name="Shift">Brings the channel's commonest reading to the reference profile's, as no instrument's zero is exact.</param>
internal sealed record LinearInput(Source Source, bool Reversed, double LevelPpm, double Shift)
{
    /// <summary>With the noise that its map has on the tile that the lattice has gathered.</summary>
    public MapChannel Channel(Lattice lattice) =>
        new(Source.Pair, Reversed ? Math.PI : 0, 1e-6 * Source.Error * lattice.NoiseShare(Source, Reversed));

    /// <param name="volume">That of susceptibility, which knows each channel's error and the ways that it was walked.</param>
    public static LinearInput[] AllOf(VolumePlan volume, IReadOnlyList<TileIndex> indexes, Layer[] profile) =>
    [
        .. from source in volume.Sources
           let soundings = indexes[source.Pass].Soundings
           let level = Mode.Of(Robust.Sample(soundings.Count).Select(reading => Ppm(soundings, source, reading)))
           from way in VolumePlan.Ways(source.Pair, source.ForwardShare)
           select new LinearInput(source, way.Reversed, level, InPhaseParts.Magnetisation(source.Pair, profile) - 1e-6 * level),
    ];

    /// <summary>The tile with the most anomaly in it. It sets the damping of all, so that they join without seams.</summary>
    public static TileKey Strongest(LinearInput[] inputs, IReadOnlyList<TileIndex> indexes) => inputs
        .SelectMany(input => indexes[input.Source.Pass].Tiles)
        .Distinct()
        .OrderBy(tile => (tile.Row, tile.Column))
        .MaxBy(tile => inputs.Sum(input => input.Power(indexes[input.Source.Pass], tile)));

    public float[] Map(Lattice lattice)
    {
        var map = lattice.Magnetisation(Source, Reversed);
        TensorPrimitives.Add<float>(map, (float)Shift, map);
        return map;
    }

    static double Ppm(Soundings soundings, Source source, int reading) => soundings.Poses[reading].IsClean
        ? soundings.Values(source.Channel, Physics.Kernels.GroundProperty.Susceptibility)[reading]
        : double.NaN;

    double Power(TileIndex index, TileKey tile)
    {
        var sum = 0.0;
        foreach (var placed in index[tile])
            sum += double.MaxNumber(0, Math.Pow((Ppm(index.Soundings, Source, placed.Reading) - LevelPpm) / Source.Error, 2));
        return sum;
    }
}
