using MathNet.Numerics.Distributions;

namespace EmiField.Physics.Tests;

internal static class Seeded
{
    public static double Noise(this Random random, double deviation) => Normal.Sample(random, 0, deviation);

    public static double Between(this Random random, double least, double most) => double.Lerp(least, most, random.NextDouble());
}
