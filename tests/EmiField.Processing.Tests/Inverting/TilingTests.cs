using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;

namespace EmiField.Processing.Tests.Inverting;

public class TilingTests
{
    [Fact]
    public void Tiles_give_the_direct_result_of_one_whole_grid()
    {
        const int wholeHalo = 256;
        var walked = new Walked(new(Villa.Ground, Walked.Zigzag(Villa.WidthMetres, Villa.DepthMetres)), Cheap.Conductivity);
        var state = SurveyState.Final(walked.Survey, new());
        var (tiled, ground) = (state.Volumes.Single(plan => plan.Property == GroundProperty.Susceptibility), state.Ground!);

        // A window this wide holds the whole survey, whichever tile is in its middle.
        var grid = tiled.Grid with { Size = SurveyGrid.TileSize + 2 * wholeHalo };
        var smoothness = Smoothness.ForSurvey(grid, 0.2, ground.LengthMetres, ground.SpacingMetres);
        var whole = (tiled with { Grid = grid, Smoothness = smoothness }).Designed();

        double differences = 0, squares = 0;
        foreach (var tile in state.Tiles())
        {
            var (small, shown) = Direct(tiled, ground.Halo, tile);
            foreach (var (cell, (a, b)) in small.Zip(Direct(whole, wholeHalo, tile).Volume).Index())
            {
                if (!float.IsNaN(shown[cell % SurveyGrid.TileCells]))
                    (differences, squares) = (differences + (a - b) * (a - b), squares + b * b);
            }
        }
        Figures.Within("tiled less whole, share of RMS", Math.Sqrt(differences / squares), 0, 0.01);

        (float[] Volume, float[] Shown) Direct(VolumePlan plan, int halo, TileKey tile)
        {
            var (window, volume, shown) = (
                new Window(halo),
                new float[grid.ShownLayers * SurveyGrid.TileCells],
                new float[SurveyGrid.TileCells]);
            window.Gather(state.Indexes, tile);
            var (inverter, coverage) = (new TileInverter(window, plan.Grid, null), new Coverage(window));
            inverter.Direct(plan, state.Indexes, volume);
            coverage.Clear();
            foreach (var samples in inverter.Sorted.Samples)
                coverage.Add(samples.Span, ground.ReachMetres / grid.CellMetres);
            coverage.Blank(shown);
            return (volume, shown);
        }
    }
}
