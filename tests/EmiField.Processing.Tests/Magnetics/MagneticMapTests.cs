using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;

namespace EmiField.Processing.Tests.Magnetics;

public sealed class MagneticMapTests : IDisposable
{
    const string Fluxgate = """ "height_m": 0.5, "sensor_gap_m": 0.5 """;

    const string Matched = """
        "inclination_deg": 54, "declination_deg": 1.5, "field_nt": 44650, "filter_depth_m": 1, "filter_side_m": 1, "filter_thickness_m": 1
        """;

    readonly Tabled tables = new();

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData(1, 1, 1, 1e-6)]
    [InlineData(0.25, 0.5, 0.2, 0.01)]
    public void The_cube_of_Tassis_reads_its_susceptibility_on_its_centre(double step, double spacing, double cell, double damping)
    {
        tables.Model("tassis-cube", model => model with { StepM = step, SpacingM = spacing });
        using var image = new Imaged(tables.Read($"{Matched}, \"filter_damping\": {damping}", Fluxgate, $"\"cell_m\": {cell}"));
        var peak = Peak(image, "magnetisation", new(10.5, 10.5), cell);
        Assert.Equal(0, (peak - new Point(10.5, 10.5)).Length, 1e-6);
        Figures.Within("Share of the susceptibility", image.At("magnetic_susceptibility", peak) / 3.98e-4, 0.977, 1.023);
        Figures.Within("Share of the magnetisation", image.At("magnetisation", peak) / (3.98e-4 * 44_650 / (400 * Math.PI)), 0.977, 1.023);
    }

    [Fact]
    public void Reduction_and_continuation_give_the_fields_of_an_upright_and_of_a_deeper_dipole()
    {
        Xyz centre = new(10.05, 10.05, -1.7);
        tables.Walk(20, 20, at => Tabled.Dipole(at, centre, Tabled.Earth, Xyz.Down, 0.3, 1));
        using var image = new Imaged(tables.Read());
        var worst = (
            from x in Figures.Steps(7, 13, 0.1)
            from y in Figures.Steps(7, 13, 0.1)
            let at = new Station(x, y, 0, 0)
            select (Pole: Math.Abs(image.At("magnetic_pole", new(x, y)) - Tabled.Dipole(at, centre, Xyz.Down, Xyz.Down, 0.3, 1)),
                Raised: Math.Abs(image.At("magnetic_continued", new(x, y)) - Tabled.Dipole(at, centre, Tabled.Earth, Xyz.Down, 0.8, 1))))
            .ToList();

        // Straight lines between tracks 0.5 m apart miss a peak of this width by up to a tenth.
        Figures.Within("Pole, of the peak", worst.Max(error => error.Pole) / (200 / 8.0 - 200 / 27.0), 0, 0.1);
        Figures.Within("Continued, of the peak", worst.Max(error => error.Raised) / (180 / 15.6 - 180 / 42.9), 0, 0.1);
    }

    [Fact]
    public void On_oblique_lines_far_from_the_zones_meridian_the_model_gives_the_field_and_the_plan_lies_on_the_body()
    {
        var site = new Site(60, 5.9, 130);
        var earth = Physics.Magnetics.Geomagnetic.WorldMagneticModel.At(site.Latitude, site.Longitude, 0, 2026.0);
        var prism = new Prism(new(6, 5, -0.3), new(0.5, 0.5, 0.5), earth.Induced(0.05, site.AzimuthDegrees));
        var scenario = new Scenario(Villa.Ground, Walked.Zigzag(12, 10, 0.25))
        {
            Site = site,
            Profile = ProfileCatalogue.Find("magnetometer-pair"),
            HeightMetres = 0.4,
            Magnetic = new(earth, site.AzimuthDegrees, [prism]),
            MagneticNoiseNt = 0.05,
        };
        var walked = new Walked(scenario, new() { Magnetics = new() { Date = new(2026, 1, 1) } });
        using var image = new Imaged(walked.Survey);
        var ambient = image.State.Magnetics!.Ambient;
        Assert.Equal(("World Magnetic Model", "readings"), (ambient.InclinationDeg!.From, ambient.FieldNt!.From));
        Assert.Equal(2.9 * Math.Sin(Math.PI / 3), ambient.YAzimuthDeg, 0.02);
        Assert.Equal(["magnetic", "magnetic_total"], image.State.Magnetics.Maps.Select(map => map.Name));
        var peak = Peak(image, "magnetic_susceptibility", walked.Place(6, 5), 0.02);
        Figures.Within("Peak off the body, m", (peak - walked.Place(6, 5)).Length, 0, 0.08);
        Figures.Within("Susceptibility, SI", image.At("magnetic_susceptibility", peak), 0.047, 0.053);
        Assert.Equal(earth.DeclinationDegrees, image.Result.Anomalies[0].DeclinationDeg!.Value, 1.5);
    }

    [Fact]
    public void A_remanence_of_known_direction_is_rectified_and_gives_no_susceptibility()
    {
        tables.Walk(12, 12, at => Tabled.Dipole(at, new(6.05, 6.05, -0.55), Xyz.Towards(10, 200 - 90), Xyz.Down, 0.3, 1));
        using var image = new Imaged(tables.Read(Tabled.Field + """, "remanence_inclination_deg": 10, "remanence_declination_deg": 200"""));
        Assert.InRange((Peak(image, "magnetisation", new(6.05, 6.05), 0.1) - new Point(6.05, 6.05)).Length, 0, 0.11);
        Assert.Equal(-1, image.State.Layers.IndexOf("magnetic_susceptibility"));
    }

    [Theory]
    [InlineData(0, "", "Give --inclination and --declination and --field.", 1)]
    [InlineData(48_000, """ "inclination_deg": 63 """, "or sources. Give --declination.", 0)]
    public void Without_an_ambient_field_the_map_is_made_and_the_missing_settings_are_named(
        double earth, string settings, string warning, int sources)
    {
        tables.Walk(10, 8, at => earth + Tabled.Dipole(at, new(5, 4, -1), Xyz.Down, Xyz.Down, 0.3, earth == 0 ? 1 : 0));
        using var image = new Imaged(tables.Read(settings));
        Assert.InRange(image.At("magnetic", new(5, 4)), 60, 100);
        Assert.Equal(-1, image.State.Layers.IndexOf("magnetisation"));
        Assert.Contains(image.State.Warnings, line => line.Contains(warning));
        Assert.Equal(sources, image.Result.Anomalies.Count);
    }

    [Theory]
    [InlineData(""" "filter_depth_m": -1 """, "--filter-depth")]
    [InlineData(""" "inclination_deg": 120 """, "Give a value from -90 to 90")]
    [InlineData(""" "field_nt": 48 """, "in nT, is 48")]
    [InlineData(""" "remanence_inclination_deg": 20 """, "Give both")]
    [InlineData(Tabled.Field + """, "filter_length_m": 100 """, "filter length on 0.1 m cells")]
    public void A_setting_that_makes_no_sense_is_refused_with_the_reason(string settings, string reason)
    {
        tables.Walk(5, 2, _ => 0);
        Assert.Contains(reason, Assert.Throws<SettingsException>(() => SurveyState.Final(tables.Read(settings), new())).Message);
    }

    static Point Peak(Imaged image, string layer, Point near, double step)
    {
        var offsets = Enumerable.Range(-(int)(2 / step), 2 * (int)(2 / step) + 1).Select(index => index * step).ToList();
        var points = (from x in offsets from y in offsets select near + new Point(x, y)).ToList();
        var highest = points.Max(point => image.At(layer, point));
        var cell = points.FindAll(point => image.At(layer, point) == highest);
        return new(cell.Average(point => point.Easting), cell.Average(point => point.Northing));
    }
}
