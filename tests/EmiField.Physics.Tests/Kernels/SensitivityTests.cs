using EmiField.Physics.Coils;
using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Tests.Kernels;

public class SensitivityTests
{
    public static TheoryData<string> Geometries => [.. Enum.GetNames<CoilGeometry>()];

    [Theory]
    [MemberData(nameof(Geometries))]
    public void A_wide_magnetic_slab_responds_as_a_layer(string geometry)
    {
        var pair = new CoilPair(Enum.Parse<CoilGeometry>(geometry), 1, 9000, 0.2);
        var layered = LayeredEarth.Response(pair, [new(0, 0, 0.1), new(0, 1e-5, 0.2), new(0, 0)]).Real / 1e-5;

        Assert.Equal(layered, Slab(pair, GroundProperty.Susceptibility, 0.1, 0.3), 1e-3);
    }

    [Theory]
    [MemberData(nameof(Geometries))]
    public void A_wide_conductive_slab_responds_as_a_layer(string geometry)
    {
        var pair = new CoilPair(Enum.Parse<CoilGeometry>(geometry), 1, 10, 0.2);
        var layered = LayeredEarth.Response(pair, [new(0, 0, 0.3), new(1e-3, 0, 0.5), new(0, 0)]).Imaginary
            / LayeredEarth.Response(pair, [new(1e-3, 0)]).Imaginary;

        Assert.Equal(layered, Slab(pair, GroundProperty.Conductivity, 0.3, 0.8), 1e-3);
    }

    [Theory]
    [InlineData("Hcp", 1, 0.41)]
    [InlineData("Hcp", 2, 1.02)]
    [InlineData("Perp", 1.1, 0.08)]
    public void The_response_to_a_magnetic_sheet_changes_sign_at_its_known_depth(string geometry, double separation, double depth)
    {
        var pair = new CoilPair(Enum.Parse<CoilGeometry>(geometry), separation, 9000, 0.2);
        var above = Slab(pair, GroundProperty.Susceptibility, depth - 0.03, depth - 0.01);
        var below = Slab(pair, GroundProperty.Susceptibility, depth + 0.01, depth + 0.03);

        Assert.True(above * below < 0, $"{above} above and {below} below");
    }

    static double Slab(CoilPair pair, GroundProperty property, double top, double bottom) =>
        new BoxIntegral(new(pair, property), 0.3).Over(new(0, 0, (top + bottom) / 2, 400, 400, bottom - top));
}
