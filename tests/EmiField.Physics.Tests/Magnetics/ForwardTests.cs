using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Physics.Tests.Magnetics;

public class ForwardTests
{
    static readonly Xyz[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    [Fact]
    public void Prism_fields_match_choclo_to_a_millionth_of_each_peak()
    {
        var lines = File.ReadAllLines(Outside.Data("oracle/prism.csv"));
        var names = lines[0].Split(',');
        var rows = lines[1..]
            .Select(line => names.Zip(line.Split(',')).Skip(1).ToDictionary(cell => cell.First, cell => double.Parse(cell.Second)));
        var (worst, count) = (0.0, 0);
        foreach (var group in rows.GroupBy(row => (row["west_m"], row["top_depth_m"], row["susceptibility_si"], row["inclination_deg"])))
        {
            var peak = group.Max(row => Math.Abs(row["bz_down_nt"]));
            foreach (var row in group)
            {
                var ambient = new AmbientField(row["inclination_deg"], row["declination_deg"], row["field_nt"]);
                var prism = new Prism(
                    new((row["west_m"] + row["east_m"]) / 2, (row["south_m"] + row["north_m"]) / 2, -row["top_depth_m"]),
                    new(row["east_m"] - row["west_m"], row["north_m"] - row["south_m"], row["bottom_depth_m"] - row["top_depth_m"]),
                    ambient.Induced(row["susceptibility_si"], 90));
                var (x, y, height) = (row["obs_east_m"], row["obs_north_m"], row["obs_height_m"]);
                var field = prism.FieldNanotesla(new(x, y, height));
                double[] errors =
                [
                    field.X - row["b_east_nt"],
                    field.Y - row["b_north_nt"],
                    MagneticSensor.Vertical(height).ReadNanotesla(prism, x, y) - row["bz_down_nt"],
                    MagneticSensor.TotalField(ambient.DirectionIn(90), height).ReadNanotesla(prism, x, y) - row["total_field_anomaly_nt"],
                ];
                (worst, count) = (Math.Max(worst, errors.Sum(Math.Abs) / peak), count + 1);
            }
        }
        Figures.Report($"Prisms: {worst:E1} of the peak");
        Assert.Equal(200, count);
        Assert.InRange(worst, 0, 1e-6);
    }

    [Fact]
    public void A_turned_and_dipping_prism_with_remanence_is_the_sum_of_its_dipoles()
    {
        Xyz magnetisation = new(0.7, -1.1, 0.4), ahead = new(Math.Sqrt(3) / 2, 0.5, 0), left = new(-0.5, Math.Sqrt(3) / 2, 0);
        var prism = new Prism(new(1, 2, -0.8), new(1.2, 0.6, 0.5), magnetisation, turnDegrees: 30, dipDegrees: 45);
        var down = (ahead + Xyz.Down) * 0.5;
        var dipoles = Reference.Quadrature(new Xyz(1, 2, -0.8) + down * 0.5, ahead * 1.2, left * 0.6, down, magnetisation, 12);
        foreach (var place in (Xyz[])[new(1, 2, 0.2), new(-0.5, 3, 0.5), new(4, 1, -1)])
        {
            var field = prism.FieldNanotesla(place);
            Assert.All(Axes, axis =>
                Assert.Equal(dipoles.Sum(d => Reference.Dipole(d.Centre, d.Moment, place, axis)), field.Dot(axis), 1e-5));
        }
    }

    [Fact]
    public void The_cube_of_Tassis_gives_0_137_nT_and_not_the_printed_7_78()
    {
        var cube = new Prism(new(0, 0, -1), new(1, 1, 1), new AmbientField(54, 1.5, 44_650).Induced(3.98e-4, 90));
        var sensor = MagneticSensor.Vertical(0.5, 0.5);
        Figures.Report($"Cube: {sensor.ReadNanotesla(cube, 0, 0):F4} nT");
        Assert.Equal(0.137, sensor.ReadNanotesla(cube, 0, 0), 0.001);
    }

    [Fact]
    public void Each_point_multipole_is_a_close_pair_of_the_order_below()
    {
        Xyz centre = new(0.3, -0.2, -1), axis = Xyz.Towards(35, 70), place = new(1, 0.5, 0.4);
        var pole = new PointMultipole(centre, 0, axis, 2).FieldNanotesla(place);
        Assert.InRange((pole - (place - centre) * (200 / Math.Pow((place - centre).Length, 3))).Length, 0, 1e-10);
        Assert.InRange(
            (new PointMultipole(centre, 1, axis, 2).FieldNanotesla(place) - new Dipole(centre, axis * 2).FieldNanotesla(place)).Length,
            0,
            1e-10);
        for (var order = 1; order <= 4; order++)
        {
            var pair = new PointMultipole(centre + axis * 1e-5, order - 1, axis, 1).FieldNanotesla(place)
                - new PointMultipole(centre - axis * 1e-5, order - 1, axis, 1).FieldNanotesla(place);
            Assert.InRange((pair * (1 / 2e-5) - new PointMultipole(centre, order, axis, order).FieldNanotesla(place)).Length, 0, 1e-5);
        }
    }

    [Fact]
    public void Line_multipoles_are_a_long_bar_and_a_deep_sheet()
    {
        var (place, direction) = (new Xyz(1.5, 0, 0.3), Xyz.Towards(30, 0));
        var bar = new Prism(new(0.5, 0, -0.995), new(0.01, 2000, 0.01), direction * 1e4).FieldNanotesla(place);
        var sheet = new Prism(new(0.5, 0, -1), new(0.01, 40_000, 20_000), direction * 100).FieldNanotesla(place);
        Assert.InRange((new LineMultipole(0.5, 1, 1, 30, 1).FieldNanotesla(place) - bar).Length, 0, 1e-3 * bar.Length);
        Assert.InRange((new LineMultipole(0.5, 1, 0, 30, 1).FieldNanotesla(place) - sheet).Length, 0, 1e-3 * sheet.Length);
    }

    [Fact]
    public void North_lies_to_the_left_of_lines_that_run_east_and_to_the_right_of_lines_that_run_west()
    {
        var ambient = new AmbientField(60, 0, 48_000);
        Assert.InRange((ambient.DirectionIn(90) - new Xyz(0, 0.5, -Math.Sqrt(0.75))).Length, 0, 1e-12);
        Assert.InRange((ambient.DirectionIn(270) - new Xyz(0, -0.5, -Math.Sqrt(0.75))).Length, 0, 1e-12);
        Assert.Equal(0.5, new AmbientField(60, 20, 48_000).DirectionIn(20).X, 1e-12);
    }

    [Theory]
    [InlineData(120, 0, 48_000, "inclination must be from -90 to 90 degrees; got 120.")]
    [InlineData(60, double.NaN, 48_000, "declination")]
    [InlineData(60, 0, 48, "strength must be from 15000 to 80000 nT; got 48.")]
    public void An_ambient_field_that_makes_no_sense_is_refused_with_the_reason(
        double inclination, double declination, double nT, string reason
    ) => Assert.Contains(reason, Assert.Throws<ArgumentException>(() => new AmbientField(inclination, declination, nT)).Message);
}
