using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Filtering;
using MathNet.Numerics.LinearAlgebra;

namespace EmiField.Physics.Tests.Magnetics;

/// <summary>The cases of Tassis et al. 2008, figs. 2 to 7: a 5 by 5 filter on a 1 m grid. The data are sums of dipoles.</summary>
public class InverseFilterTests
{
    const int Size = 32;
    const double Susceptibility = 3.98e-4;

    static readonly AmbientField Greece = new(54, 1.5, 44_650);
    static readonly MagneticSensor Fluxgate = MagneticSensor.Vertical(0.5, 0.5);
    static readonly InverseFilterSettings Paper = new(DepthMetres: 1, SideMetres: 1, ThicknessMetres: 1, LengthMetres: 4, Damping: 1e-6);
    static readonly InverseFilter Filter = new(Paper, Fluxgate, Greece.DirectionIn(90), 1);

    /// <summary>The walls of two rooms, 10 by 6 m in all.</summary>
    static readonly (double X, double Y)[] Building =
        [.. Cells(5, 3).Where(cell => Math.Abs(cell.X) == 5 || Math.Abs(cell.Y) == 3 || cell.X == 1)];

    [Fact]
    public void The_matched_filter_puts_the_cube_on_its_centre_with_its_magnetisation()
    {
        var map = Rectify(Anomaly([(0, 0)]));
        Figures.Report(
            $"Cube: {At(map, 0, 0):F4}, unscaled {Filter.Recovery:F4}; elsewhere {map.Select(Math.Abs).Order().ElementAt(^2):F3}");
        Assert.Equal(map.Max(), At(map, 0, 0));
        Assert.Equal(1, At(map, 0, 0), 0.023);
        AssertPlan(map, [(0, 0)]);
    }

    [Fact]
    public void The_taps_solve_the_normal_equations_of_the_paper()
    {
        var shape = Anomaly([(0, 0)]);
        (double X, double Y)[] outputs = [.. Cells(12, 12)],
            lags = [.. Cells(2, 2)];
        var design = Matrix<double>.Build.Dense(outputs.Length, lags.Length, (i, j) =>
            At(shape, outputs[i].X - lags[j].X, outputs[i].Y - lags[j].Y));
        var taps = design.QR().Solve(Vector<double>.Build.Dense(outputs.Length, i => outputs[i] == (0, 0) ? 1 : 0));
        var scale = Filter.Recovery / (Susceptibility * Greece.AmperesPerMetre);
        Assert.All(Enumerable.Range(0, 25), i => Assert.Equal(taps[i], Filter.Taps.Span[i] * scale, 0.005 * taps.AbsoluteMaximum()));
    }

    [Fact]
    public void A_cube_deeper_than_the_filter_expects_comes_out_weaker_and_wider()
    {
        var maps = Array.ConvertAll([1.0, 2, 3], depth => Rectify(Anomaly([(0, 0)], depth)));
        var peaks = Array.ConvertAll(maps, map => map.Max());
        var areas = Array.ConvertAll(maps, map => map.Count(value => value > map.Max() / 4));
        Figures.Report($"Tops at 1, 2, 3 m: peaks {string.Join(' ', peaks)}; cells over a quarter of it {string.Join(' ', areas)}");
        Assert.True(peaks[0] > 2 * peaks[1] && peaks[1] > 2 * peaks[2]);
        Assert.True(areas[0] < areas[1] && areas[1] < areas[2]);
    }

    [Fact]
    public void Two_cubes_two_metres_apart_are_told_apart()
    {
        var map = Rectify(Anomaly([(-1, 0), (1, 0)]));
        Figures.Report($"Two cubes: {At(map, -1, 0):F3} {At(map, 0, 0):F3} {At(map, 1, 0):F3}");
        AssertPlan(map, [(-1, 0), (1, 0)]);
    }

    [Fact]
    public void A_slab_keeps_its_outline() => AssertPlan(Rectify(Anomaly([.. Cells(2, 1)])), [.. Cells(2, 1)]);

    /// <summary>Truncation shifts a wide body a little: the paper's 5 by 5 points keep it in its cell, and its 9 by 9 do better.</summary>
    [Theory]
    [InlineData(4, 0.5)]
    [InlineData(8, 0.25)]
    public void A_slab_turned_by_45_degrees_keeps_its_centre_and_outline(double length, double mostAside)
    {
        var filter = new InverseFilter(Paper with { LengthMetres = length }, Fluxgate, Greece.DirectionIn(90), 1);
        var map = Rectify(Anomaly([.. Cells(2, 1)], turnDegrees: 45), filter);
        (double X, double Y)[] bright = [.. Cells(10, 10).Where(cell => At(map, cell.X, cell.Y) > map.Max() / 2)];

        // The long sides run by cell centres, which read about half. So the centre is weighted, over the slab and a cell round it.
        var weights = Cells(10, 10).Where(cell => Outside(cell) < 1)
            .Select(cell => (cell.X, cell.Y, Weight: (double)At(map, cell.X, cell.Y))).ToList();
        var aside = double.Hypot(weights.Sum(w => w.X * w.Weight), weights.Sum(w => w.Y * w.Weight)) / weights.Sum(w => w.Weight);
        Figures.Report($"Turned slab: {bright.Length} bright cells; the magnetisation's centre is {aside:F2} m off");
        Assert.InRange(aside, 0, mostAside);
        Assert.All(Cells(10, 10), cell => Assert.True(Math.Abs(Outside(cell)) < 0.5 || bright.Contains(cell) == Outside(cell) < 0));

        static double Outside((double X, double Y) cell) =>
            Math.Max(Math.Abs(cell.X + cell.Y) / Math.Sqrt(2) - 2.5, Math.Abs(cell.X - cell.Y) / Math.Sqrt(2) - 1.5);
    }

    [Fact]
    public void A_building_keeps_its_walls_and_its_rooms() => AssertPlan(Rectify(Anomaly(Building)), Building);

    /// <summary>The paper's noise is uniform, up to 4, 8 and 12 % of the anomaly. It still sees the outline at 8 %.</summary>
    [Fact]
    public void Noise_obscures_the_building_by_degrees()
    {
        var clean = Anomaly(Building);
        var walls = Reference.Grid(Size, 1, (x, y) => Building.Contains((x, y)) ? 1 : 0).Select(value => (double)value).ToArray();
        var likeness = Array.ConvertAll([0.04, 0.08, 0.12], share =>
        {
            var (random, most) = (new Random(7), share * clean.Max());
            var map = Rectify(Array.ConvertAll(clean, value => value + (float)random.Between(-most, most)));
            return MathNet.Numerics.Statistics.Correlation.Pearson(walls, map.Select(value => (double)value));
        });
        Figures.Report($"Correlation with the plan at 4, 8, 12 % noise: {string.Join(' ', likeness.Select(value => $"{value:F2}"))}");
        Assert.True(likeness[0] > likeness[1] && likeness[1] > likeness[2]);
        Assert.InRange(likeness[1], 0.5, 1);
    }

    [Theory]
    [InlineData(false, 1, 65, 0.1)]
    [InlineData(false, 0, -40, 0.25)]
    [InlineData(true, 0.9, 20, 0.2)]
    [InlineData(true, 0, 60, 0.1)]
    public void On_a_fine_turned_grid_every_sensor_gives_the_matched_prism_on_its_centre(bool total, double gap, double dip, double cell)
    {
        const int size = 64;
        var ambient = new AmbientField(dip, 5, 47_000);
        var sensor = total ? MagneticSensor.TotalField(ambient.DirectionIn(40), 0.3, gap) : MagneticSensor.Vertical(0.3, gap);
        var filter = new InverseFilter(new(), sensor, ambient.DirectionIn(40), cell);
        var dipoles = Reference.Quadrature(new(0, 0, -0.55), new(0.5, 0, 0), new(0, 0.5, 0), new(0, 0, 0.5), ambient.Induced(0.01, 40), 3);
        var (spectrum, map) = (new WindowSpectrum(size), new float[size * size]);
        spectrum.Load(Reference.Grid(size, cell, (x, y) => dipoles.Sum(d => Reference.Read(sensor, x, y, d.Centre, d.Moment))));
        spectrum.Apply(filter.ForWindow(size), map);
        Figures.Report($"Fine grid: {map.Max() / ambient.AmperesPerMetre:F5} SI; recovery {filter.Recovery:F2}");
        Assert.Equal(size * size / 2 + size / 2, Array.IndexOf(map, map.Max()));
        Assert.Equal(0.01, map.Max() / ambient.AmperesPerMetre, 0.01 * 0.023);
    }

    [Theory]
    [InlineData(-0.5, 4, "filter depth must be from 0 to 20 m below the ground; got -0.5.")]
    [InlineData(double.NaN, 4, "filter depth")]
    [InlineData(0.5, 0.1, "filter length")]
    [InlineData(0.5, 100, "filter length on 0.1 m cells")]
    public void A_filter_that_makes_no_sense_is_refused_with_the_reason(double depth, double length, string reason) => Assert.Contains(
        reason,
        Assert.Throws<ArgumentException>(() => new InverseFilter(new(depth, LengthMetres: length), Fluxgate, Xyz.Down, 0.1)).Message);

    /// <summary>Just the cells of the body are above half of the peak.</summary>
    static void AssertPlan(float[] map, (double X, double Y)[] body)
    {
        var inside = body.Select(cell => At(map, cell.X, cell.Y)).ToArray();
        var outside = Cells(12, 12).Except(body).Max(cell => At(map, cell.X, cell.Y));
        Figures.Report($"{body.Length} cubes: {inside.Min():F2} to {inside.Max():F2} inside, up to {outside:F2} outside");
        Assert.True(inside.Min() > map.Max() / 2 && outside < map.Max() / 2);
    }

    static IEnumerable<(double X, double Y)> Cells(int reachX, int reachY) =>
        from y in Enumerable.Range(-reachY, 2 * reachY + 1)
        from x in Enumerable.Range(-reachX, 2 * reachX + 1)
        select ((double)x, (double)y);

    static float At(float[] map, double x, double y) => map[((int)y + Size / 2) * Size + (int)x + Size / 2];

    static float[] Anomaly((double X, double Y)[] cubes, double topMetres = 1, double turnDegrees = 0)
    {
        Xyz ahead = Xyz.Towards(0, -turnDegrees),
            left = Xyz.Towards(0, -turnDegrees - 90);
        var dipoles = cubes
            .SelectMany(cube => Reference.Quadrature(
                ahead * cube.X + left * cube.Y + Xyz.Down * (topMetres + 0.5),
                ahead,
                left,
                Xyz.Down,
                Greece.Induced(Susceptibility, 90),
                3))
            .ToArray();
        return Reference.Grid(Size, 1, (x, y) => dipoles.Sum(d => Reference.Read(Fluxgate, x, y, d.Centre, d.Moment)));
    }

    /// <summary>The filtered map, in shares of the true magnetisation.</summary>
    static float[] Rectify(float[] anomaly, InverseFilter? filter = null)
    {
        var (spectrum, map) = (new WindowSpectrum(Size), new float[Size * Size]);
        spectrum.Load(anomaly);
        spectrum.Apply((filter ?? Filter).ForWindow(Size), map);
        return Array.ConvertAll(map, value => (float)(value / Greece.AmperesPerMetre / Susceptibility));
    }
}
