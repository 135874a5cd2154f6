using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace EmiField.Physics.Layered;

/// <summary>Fixed nodes and weights for integrals of f(x) J0(x) and f(x) J1(x) from zero to infinity.</summary>
/// <remarks>
/// Gauss-Legendre panels, halving towards zero and half a period long beyond pi. The last panels carry Euler's binomial
/// taper, which sums the alternating tail even where f grows as a power of x, as it does for coils on the ground.
/// </remarks>
internal static class HankelQuadrature
{
    const int Order = 8;
    const int HalvedPanels = 16;
    const int PlainPanels = 12;
    const int TaperedPanels = 24;

    static readonly Node[] Table = [.. Build()];

    public static ReadOnlySpan<Node> Nodes => Table;

    static IEnumerable<Node> Build() =>
        from panel in Panels()
        let rule = new GaussLegendreRule(panel.From, panel.To, Order)
        from point in rule.Abscissas.Zip(rule.Weights, (x, weight) => (X: x, Weight: weight * panel.Taper))
        select new Node(point.X, point.Weight * SpecialFunctions.BesselJ(0, point.X), point.Weight * SpecialFunctions.BesselJ(1, point.X));

    static IEnumerable<(double From, double To, double Taper)> Panels()
    {
        for (var i = 0; i <= HalvedPanels; i++)
            yield return (i == HalvedPanels ? 0 : Math.ScaleB(Math.PI, -i - 1), Math.ScaleB(Math.PI, -i), 1);
        for (var i = 0; i < PlainPanels + TaperedPanels; i++)
            yield return ((i + 1) * Math.PI, (i + 2) * Math.PI, 1 - Binomial.CDF(0.5, TaperedPanels, i - PlainPanels));
    }

    public readonly record struct Node(double X, double WeightJ0, double WeightJ1);
}
