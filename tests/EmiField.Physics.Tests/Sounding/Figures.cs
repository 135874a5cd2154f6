using MathNet.Numerics.Distributions;

namespace EmiField.Physics.Tests.Sounding;

/// <summary>Noise for synthetic readings, and the measured figures that the docs quote.</summary>
internal static class Figures
{
    public static double Noise(this Random random, double deviation) => Normal.Sample(random, 0, deviation);

    public static void Report(string figure) => TestContext.Current.TestOutputHelper?.WriteLine(figure);

    public static void Within(double share, double expected, double actual) => Assert.Equal(expected, actual, share * Math.Abs(expected));
}
