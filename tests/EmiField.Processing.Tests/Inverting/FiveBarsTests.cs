using EmiField.Physics.Kernels;
using EmiField.Processing.Tests.Fixtures;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Tests.Inverting;

/// <summary>The first synthetic case of Guillemoteau et al. 2019, on data that were computed apart from this code.</summary>
public class FiveBarsTests
{
    [Fact]
    public void Zigzag_lines_image_the_bars_as_well_as_one_way_lines()
    {
        using Imaged oneWay = Image("oneway", "smooth"), zigzag = Image("zigzag", "smooth");

        var score = Figures.Within("one way", Score(oneWay), 0.56, 1);
        Figures.Within("zigzag", Score(zigzag), Math.Max(0.56, score - 0.03), score + 0.03);
        foreach (var misfit in oneWay.Result.Misfits.Where(misfit => misfit.Property == GroundProperty.Susceptibility))
            Figures.Within($"misfit of {misfit.Channel}", misfit.Rms, 40, 60);
    }

    [Theory]
    [InlineData("oneway")]
    [InlineData("zigzag")]
    public void The_sharp_method_makes_them_crisp(string walk)
    {
        using var imaged = Image(walk, "sharp");
        Figures.Within($"sharp {walk}", Score(imaged), 0.70, 1);
    }

    static Imaged Image(string walk, string method) => new(Imaged.Read(
        Outside.Data($"synthetic/five-bars-{walk}.csv"),
        $$$"""
        {"rig": {"instrument": "dualem-21s", "height_m": 0.2},
         "processing": {"method": "{{{method}}}", "conductivity_smoothing": 100, "noise_ms_m": {"all": 0.3} }}
        """));

    /// <summary>The correlation with the true model on a 0.05 m lattice.</summary>
    static double Score(Imaged imaged)
    {
        var voxels = (
            from depth in Figures.Steps(0, 1.5, 0.05)
            from north in Figures.Steps(194, 206, 0.05)
            from east in Figures.Steps(494, 506, 0.05)
            select (True: IsInBar(east, north, depth) ? 1.0 : 0, Found: imaged.At(GroundProperty.Susceptibility, new(east, north), depth))
        ).ToList();
        return Correlation.Pearson(voxels.Select(voxel => voxel.True), voxels.Select(voxel => voxel.Found));
    }

    static bool IsInBar(double east, double north, double depth) => Math.Round((east - 497) / 1.5) is >= 0 and <= 4 and var bar
        && Math.Abs(east - 497 - 1.5 * bar) < 0.25 && Math.Abs(north - 200) < 2.5 && Math.Abs(depth - 0.35 - 0.15 * bar) < 0.25;
}
