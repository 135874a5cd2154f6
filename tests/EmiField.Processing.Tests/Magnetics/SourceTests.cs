using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics.Sources;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Scenarios;
using MathNet.Numerics.Distributions;

namespace EmiField.Processing.Tests.Magnetics;

public sealed class SourceTests : IDisposable
{
    const string Upright = """ "inclination_deg": 90, "declination_deg": 0, "deepest_m": 80 """, OnTheGround = """ "height_m": 0 """;

    readonly Tabled tables = new();
    readonly Random random = new(8);

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Compact_dipoles_are_each_found_once_across_tiles_and_through_the_cleaning(bool total)
    {
        var (axis, gap) = total ? (Tabled.Earth, 0) : (Xyz.Down, 1);
        var dipoles = Enumerable.Range(0, 16)
            .Select(index =>
            {
                Xyz centre = new(
                    3.5 + index % 4 * 8 + 2 * random.NextDouble(),
                    3.5 + index / 4 * 8 + 2 * random.NextDouble(),
                    -0.5 - index / 10.0);
                Xyz moment = new(Gaussian(), Gaussian(), Gaussian());
                var unit = (
                    from x in Figures.Steps(-3, 3, 0.1)
                    from y in Figures.Steps(-3, 3, 0.1)
                    select Tabled.Dipole(new(centre.X + x, centre.Y + y, 0, 0), centre, moment, axis, 0.3, gap)
                ).ToList();
                return (Centre: centre, Moment: moment * (20 * Math.Pow(3, index % 3) / (unit.Max() - unit.Min())));
            })
            .ToList();
        tables.Walk(33, 33, at =>
            (total ? 48_000 + 0.002 * at.Time : 0)
            + 2 * at.Way
            + 0.5 * Gaussian()
            + dipoles.Sum(dipole => Tabled.Dipole(at, dipole.Centre, dipole.Moment, axis, 0.3, gap)));
        var found = Find(tables.Read()).FindAll(anomaly => anomaly.DepthM is not null);
        Assert.Equal(16, found.Count);
        var errors = dipoles.ConvertAll(dipole =>
        {
            var place = new Point(dipole.Centre.X, dipole.Centre.Y);
            var source = found.MinBy(anomaly => (anomaly.Place - place).Length)!;
            return (Plan: (source.Place - place).Length, Depth: Math.Abs(source.DepthM!.Value + dipole.Centre.Z) / (0.3 - dipole.Centre.Z));
        });
        Figures.Within("Worst in plan, m", errors.Max(error => error.Plan), 0, 0.25);
        Figures.Within("Worst in depth, of the distance", errors.Max(error => error.Depth), 0, 0.1);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("lines")]
    public void Pure_noise_gives_no_source(string method) =>
        Assert.Empty(Find(tables.Walk(30, 30, _ => 0.5 * Gaussian()).Read($"{Tabled.Field}, \"sources\": \"{method}\"")));

    [Fact]
    public void The_multipoles_of_Saracco_come_from_their_one_line()
    {
        var found = Find(tables.Model("saracco-multipoles").Read(Upright, OnTheGround)).OrderBy(source => source.Easting).ToList();
        Assert.Equal(3, found.Count);
        Assert.All(found.Index(), entry =>
        {
            Assert.Equal(SourceKind.Profile, entry.Item.Kind);
            Assert.Equal(750 * (entry.Index + 1), entry.Item.Easting, 1.0);
            Assert.Equal(50, entry.Item.DepthM!.Value, 1.0);
            Assert.Equal(-2 - entry.Index, entry.Item.Degree!.Value, 0.1);
            Assert.Equal(entry.Index == 0 ? 90 : 0, entry.Item.InclinationDeg!.Value, 3.0);
        });
    }

    [Fact]
    public void The_noisy_dipoles_of_Saracco_come_within_five_percent_and_show_in_the_dipolar_occurrence()
    {
        var state = SurveyState.Final(tables.Model("saracco-dipoles").Read(Upright, OnTheGround), new());
        var found = SourceList.Of(state, CancellationToken.None);
        Assert.Equal(3, found.Count);
        Assert.All(found, source => Assert.Equal(50, source.DepthM!.Value, 2.5));
        var occurrence = Json.ToObject(ScalogramView.Near(new(500, 0), state, found))["line"]!["occurrence"]!;
        Assert.Equal(50, (double)occurrence["depth_m"]!, 5.0);
        Assert.Equal(30, (double)occurrence["inclination_deg"]!, 5.0);
    }

    [Fact]
    public void A_line_whose_extrema_do_not_converge_gives_no_depth_and_says_so()
    {
        var found = Find(tables.Walk(40, 0, at => 20 * Math.Sin(at.X * 1.25)).Read());
        Assert.NotEmpty(found);
        Assert.All(found, anomaly => Assert.True(anomaly is { DepthM: null, Kind: null, WhyNoDepth.Length: > 0 }));
    }

    [Fact]
    public void The_scalogram_of_a_dipole_has_lines_and_a_cone_that_point_at_it()
    {
        tables.Walk(16, 12, at => Tabled.Dipole(at, new(8, 6, -1), Tabled.Earth * 2, Xyz.Down, 0.3, 1) + 0.1 * Gaussian());
        var state = SurveyState.Final(tables.Read(), new());
        var found = SourceList.Of(state, CancellationToken.None);
        var view = Json.ToObject(ScalogramView.Near(new(9, 6), state, found));
        Assert.Equal(1, (double)view["map"]!["cone"]!["depth_m"]!, 0.15);
        Assert.Equal(0, (double)view["map"]!["cone"]!["x_m"]!, 0.1);
        Assert.All((string[])["map", "line"], name =>
        {
            Assert.True(view[name]!["extrema"]!.AsArray().Count >= 2);
            Assert.Equal(view[name]!["scales_m"]!.AsArray().Count, view[name]!["modulus"]!.AsArray().Count);
            Assert.Equal(view[name]!["x_m"]!.AsArray().Count, view[name]!["phase_deg"]![0]!.AsArray().Count);
        });
        Assert.True(Assert.Single(found) is { Lines: >= 3, AmplitudeDepthM: > 0, MomentAmpereSquareMetres: > 1.9 and < 2.1 });
        Assert.Throws<InputException>(() => ScalogramView.Near(new(15, 6), state, found));
    }

    [Theory]
    [InlineData("gradiometer")]
    [InlineData("gradiometer-5")]
    public void The_demos_kiln_is_found_between_its_top_and_its_floor(string profile)
    {
        var walked = new Walked(Scenario.MagneticDemo(ProfileCatalogue.Find(profile)));
        var kiln = Assert.Single(Find(walked.Survey), anomaly => (anomaly.Place - walked.Place(9.6, 9.1)).Length < 1.5);
        Figures.Within("Off its centre, m", (kiln.Place - walked.Place(9.6, 9.1)).Length, 0, 0.25);
        Figures.Within("Depth, m", kiln.DepthM!.Value, 0.4, 1);
    }

    [Fact]
    public void Zolizard_loses_its_heading_stripes_and_its_dipoles_are_listed()
    {
        using var image = new Imaged(Imaged.Read(Outside.Data("surveys/mag-zolizard/Block1.stn"), "{}"));

        // Half the step between neighbouring lines, over quiet ground. It is 19 nT in the raw difference.
        var stripes = (from line in Enumerable.Range(60, 40)
                       from y in Figures.Steps(12, 18, 0.5)
                       select (1 - line % 2 * 2) * image.At("magnetic", new(0.5 * line + 0.01, y))).Average();
        Figures.Within("Stripes, nT", Math.Abs(stripes), 0, 0.3);

        // The isolated anomalies of over 100 nT, as read off the map by a model.
        (double X, double Y)[] seen =
        [
            (25.1, 6.4), (52, 16.2), (19.7, 15.7), (39, 3.6), (73, 12.4), (61, 3.5), (71.6, 5), (61.4, 6.6), (33.3, 9.7), (30, 21.8),
            (27.6, 24.1), (43.6, 8.8), (46, 19.5), (14, 24.6),
        ];
        Assert.All(seen, place => Assert.Single(
            image.Result.Anomalies, anomaly => anomaly.DepthM is not null && (anomaly.Place - new Point(place.X, place.Y)).Length < 0.7));
    }

    static List<Anomaly> Find(Survey survey) => SourceList.Of(SurveyState.Final(survey, new()), CancellationToken.None);

    double Gaussian() => Normal.Sample(random, 0, 1);
}
