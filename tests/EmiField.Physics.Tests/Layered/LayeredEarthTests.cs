using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Tests.Layered;

public class LayeredEarthTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.3)]
    [InlineData(3)]
    public void Coils_on_a_half_space_give_Waits_closed_forms(double conductivity)
    {
        var hcp = new CoilPair(CoilGeometry.Hcp, 4, 9000, 0);
        var g = Complex.Sqrt(new(0, 2 * Math.PI * hcp.FrequencyHertz * CoilPair.Mu0 * conductivity)) * hcp.SeparationMetres;
        var horizontal = 2 / (g * g) * (9 - (9 + 9 * g + 4 * g * g + g * g * g) * Complex.Exp(-g)) - 1;
        var vertical = 2 * (1 - 3 / (g * g) + (3 + 3 * g + g * g) * Complex.Exp(-g) / (g * g)) - 1;

        Layer[] ground = [new(conductivity, 0)];
        Assert.InRange((LayeredEarth.Response(hcp, ground) / horizontal - 1).Magnitude, 0, 1e-6);
        Assert.InRange((LayeredEarth.Response(hcp with { Geometry = CoilGeometry.Vcp }, ground) / vertical - 1).Magnitude, 0, 1e-6);
    }

    [Theory]
    [InlineData("Hcp", 0.15)]
    [InlineData("Vcp", 0.15)]
    [InlineData("Perp", 0.15)]
    [InlineData("Para", 0.15)]
    [InlineData("Coax", 0.02)]
    public void A_half_space_is_found_again_from_its_response(string geometry, double truth)
    {
        var pair = new CoilPair(Enum.Parse<CoilGeometry>(geometry), 2, 9000, 0.1);
        var response = LayeredEarth.Response(pair, [new(truth, 5e-4)]);

        var (conductivity, induction) = HalfSpace.For(pair).Fit(response.Imaginary);
        Assert.Equal(truth, conductivity, 3e-4);
        if (!HalfSpace.For(pair).IsBlindToSusceptibility)
            Assert.Equal(5e-4, HalfSpace.For(pair).SusceptibilitySi(response.Real - induction), 1e-5);
    }

    [Theory]
    [InlineData(-1e-3)]
    [InlineData(0.9)]
    [InlineData(double.NaN)]
    public void No_half_space_fits_a_negative_or_metallic_quadrature(double quadrature) =>
        Assert.True(double.IsNaN(HalfSpace.For(new(CoilGeometry.Hcp, 1, 9000, 0.2)).Fit(quadrature).ConductivitySiemensPerMetre));

    [Fact]
    public void An_hcp_pair_is_blind_to_susceptibility_at_its_null_height()
    {
        var halfSpace = HalfSpace.For(new(CoilGeometry.Hcp, 1, 9000, Math.Sqrt(0.125)));
        Assert.True(double.IsNaN(halfSpace.SusceptibilitySi(1e-4)));
    }
}
