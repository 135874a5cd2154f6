using EmiField.Processing.Gridding;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Processing.Tiles;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Tests.Gridding;

public class MapTests
{
    [Fact]
    public void A_uniform_ground_maps_to_its_own_conductivity_and_is_blank_beyond_the_lines()
    {
        var walked = new Walked(new(new(120, 3e-4, []), Walked.Zigzag(8, 1)), Cheap.Both);
        using var imaged = new Imaged(walked.Survey);

        Assert.All(imaged.State.Layers.Channels, channel =>
            Assert.Equal(120, imaged.At($"{channel.Name}_conductivity", walked.Place(4, 0.7)), 0.5));
        Assert.True(double.IsNaN(imaged.At("hcp1_conductivity", walked.Place(4, 2.5))));
    }

    [Fact]
    public void The_plough_filter_takes_out_furrows_and_leaves_a_pit()
    {
        Body[] ground =
        [
            Body.Between(4.5, 5.5, 5.5, 6.5, 0.1, 0.5, 0.004),
            .. Enumerable.Range(-3, 20).Select(furrow => Body.Between(1.5 * furrow, -20, 1.5 * furrow + 0.4, 30, 0, 0.15, 0.002)),
        ];
        var scenario = new Scenario(new(30, 3e-4, ground), Walked.Zigzag(18, 12)) { Faults = new() { InPhaseNoisePpm = 5 } };
        var (before, after) = (Measure(null), Measure(scenario.Site.AzimuthDegrees + 90));

        Figures.Within("furrows left", after.Furrows / before.Furrows, 0, 0.2);
        Figures.Within("pit left", after.Pit / before.Pit, 0.7, 1.1);

        (double Furrows, double Pit) Measure(double? azimuth)
        {
            var walked = new Walked(scenario, Cheap.Both with { PloughDeg = azimuth, LagS = 0 });
            using var imaged = new Imaged(walked.Survey);
            double At(double x, double y) => imaged.At("hcp1_inphase", walked.Place(x, y));
            return (Figures.Steps(10, 15, 0.1).Select(x => At(x, 6)).StandardDeviation(), At(5, 6) - At(11, 6));
        }
    }

    [Fact]
    public void The_median_and_despike_filters_remove_a_spike_and_keep_a_step()
    {
        var window = new Window(32);
        float[] grid = [.. Enumerable.Range(0, window.Size * window.Size).Select(cell => cell % window.Size < 96 ? 0f : 10)];
        var (expected, tile) = (new float[SurveyGrid.TileCells], new float[SurveyGrid.TileCells]);
        window.Crop(grid, expected);
        grid[60 * window.Size + 60] = 500;

        MapFilters.Median(window, grid, 3, tile);
        Assert.Equal(expected, tile);
        MapFilters.Despike(window, grid, 2, new float[grid.Length]);
        window.Crop(grid, tile);
        Assert.Equal(expected, tile);
    }

    [Fact]
    public void Tiles_beyond_the_memory_budget_come_back_from_disk()
    {
        using var scratch = new Scratch();
        using var store = new TileStore(2, scratch.Folder, budgetBytes: 1);
        foreach (var column in new[] { 0, 1, 2, 0, 3 })
            store.Write(
                new(column, 0),
                [.. Enumerable.Range(0, 2 * SurveyGrid.TileCells).Select(cell => column + cell / SurveyGrid.TileCells / 2f)]);

        var plane = new float[SurveyGrid.TileCells];
        Assert.Equal(
            [0.5f, 1.5f, 2.5f, 3.5f],
            Enumerable.Range(0, 4).Select(column => store.Read(new(column, 0), 1, plane) ? plane[^1] : -1));
    }
}
