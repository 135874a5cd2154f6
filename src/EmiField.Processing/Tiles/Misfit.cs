using EmiField.Physics.Kernels;

namespace EmiField.Processing.Tiles;

/// <summary>Observed less modelled readings of one channel, summed over a tile or a survey, in ppm or mS/m.</summary>
/// <param name="Outliers">Readings so far from the model that they were given less weight. They count in the sum.</param>
internal sealed record Misfit(string Channel, GroundProperty Property, double SumOfSquares, long Count, long Outliers)
{
    public double Rms => Math.Sqrt(SumOfSquares / Count);

    public static List<Misfit> Total(IEnumerable<Misfit> parts) =>
    [
        .. parts.GroupBy(
            part => (part.Channel, part.Property),
            (key, same) => new Misfit(
                key.Channel,
                key.Property,
                same.Sum(part => part.SumOfSquares),
                same.Sum(part => part.Count),
                same.Sum(part => part.Outliers))),
    ];
}
