using EmiField.Acquisition;
using EmiField.Acquisition.Tables;
using EmiField.Processing.Projection;

namespace EmiField.Processing.Tests.Projection;

public sealed class GridTieTests
{
    [Fact]
    public void A_site_grid_is_turned_shifted_and_scaled_onto_the_map()
    {
        var tie = GridTie.Of([Point(0, 0, 5000, 7000), Point(50, 0, 5030.03, 7040.04), Point(0, 50, 4959.96, 7030.03)])!;
        var mapped = tie.ToMap(Place.Metres(50, 50));
        Assert.Equal((4989.99, 7070.07), (Math.Round(mapped.X, 6), Math.Round(mapped.Y, 6)));
    }

    [Fact]
    public void Points_with_easting_and_northing_swapped_are_refused() => Assert.Throws<SettingsException>(
        () => GridTie.Of([Point(0, 0, 7000, 5000), Point(50, 0, 7040, 5030), Point(0, 50, 7030, 4960)]));

    [Fact]
    public void The_same_point_twice_is_refused() =>
        Assert.Throws<SettingsException>(() => GridTie.Of([Point(0, 0, 5000, 7000), Point(0, 0, 5000, 7000)]));

    static ControlPoint Point(double x, double y, double easting, double northing) => new() { Local = [x, y], Map = [easting, northing] };
}
