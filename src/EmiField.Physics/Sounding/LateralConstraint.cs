using System.Numerics;

namespace EmiField.Physics.Sounding;

/// <summary>The readings of all channels at one place, as <see cref="SoundingInversion.Invert"/> takes them.</summary>
internal readonly record struct PlacedSounding(double XMetres, double YMetres, Complex[] Readings);

/// <summary>Laterally constrained inversion: each model is tied to the mean of those around it.</summary>
/// <remarks>The soundings are inverted alone, then again in sweeps of alternate direction (Gauss-Seidel).</remarks>
internal static class LateralConstraint
{
    const int Sweeps = 4;

    public static SoundingModel[] InvertTogether(
        this SoundingInversion inversion,
        IReadOnlyList<PlacedSounding> soundings,
        double radiusMetres,
        double lateralShare = 0.1,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(radiusMetres);
        var squares = Enumerable.Range(0, soundings.Count).ToLookup(i => Square(soundings[i]));
        var models = new SoundingModel[soundings.Count];
        for (var sweep = 0; sweep <= Sweeps; sweep++)
        {
            for (var step = 0; step < models.Length; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                var i = sweep % 2 == 0 ? step : models.Length - 1 - step;
                models[i] = inversion.Invert(soundings[i].Readings, sweep == 0 ? [] : [.. Around(i)], lateralShare);
            }
        }
        return models;

        (long X, long Y) Square(PlacedSounding at) =>
            ((long)Math.Floor(at.XMetres / radiusMetres), (long)Math.Floor(at.YMetres / radiusMetres));

        IEnumerable<SoundingModel> Around(int i)
        {
            var (here, square) = (soundings[i], Square(soundings[i]));
            return from near in Enumerable.Range(0, 9)
                   from j in squares[(square.X + near % 3 - 1, square.Y + near / 3 - 1)]
                   where j != i && double.Hypot(soundings[j].XMetres - here.XMetres, soundings[j].YMetres - here.YMetres) <= radiusMetres
                   select models[j];
        }
    }
}
