using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Physics.Magnetics.Tomography.Maps;

namespace EmiField.Physics.Tests.Magnetics;

public class MapTomographyTests
{
    static readonly MagneticSensor Fluxgate = MagneticSensor.Vertical(0.3, 1);

    /// <summary>Four dipoles share each window, about 6 m apart. The first has the least anomaly allowed, from trough to crest.</summary>
    [Theory]
    [InlineData(false, 0.2, 1, 65)]
    [InlineData(false, 0.3, 0.5, 65)]
    [InlineData(true, 0.3, 0, 50)]
    [InlineData(true, 0.4, 0.9, 10)]
    public void Compact_dipoles_of_any_magnetisation_are_each_found_once(bool total, double height, double gap, double inclination)
    {
        var sensor = total ? MagneticSensor.TotalField(Xyz.Towards(inclination, 40), height, gap) : MagneticSensor.Vertical(height, gap);
        var (finder, random) = (Finder(sensor), new Random(11));
        List<(double Plan, double Depth, double Degree, double Dip, double Deviations)> errors = [];
        for (var trial = 0; trial < 25; trial++)
        {
            var dipoles = Enumerable.Range(0, 4).Select(i => Bury(
                sensor,
                new(6.3 + i % 2 * 6.5 + random.Between(-0.5, 0.5), 6.3 + i / 2 * 6.5 + random.Between(-0.5, 0.5), -random.Between(0.5, 2)),
                new Xyz(random.Noise(1), random.Noise(1), random.Noise(1)),
                i == 0 ? 20 : 20 * Math.Pow(10, random.NextDouble()))).ToArray();
            var found = Find(finder, new((x, y) => dipoles.Sum(d => Reference.Read(sensor, x, y, d.Centre, d.Moment)), 0.5, random));
            var sources = found.Select(detection => detection.Source).OfType<MagneticSource>().ToArray();
            Assert.True(
                sources.Length == 4,
                $"{trial}: {string.Join('\n', dipoles)}\n{string.Join('\n', found.Select(d => (d.XMetres, d.YMetres, d.Source)))}");
            foreach (var (centre, moment) in dipoles)
            {
                var source = sources.MinBy(other => Apart(other, centre))!;
                var error = Math.Abs(source.DepthMetres + centre.Z);
                var dip = Math.Abs(source.InclinationDegrees!.Value - moment.InclinationDegrees);
                errors.Add((Apart(source, centre), error / (height - centre.Z), source.Degree, dip, error / source.DepthErrorMetres));
            }
        }
        Figures.Report(
            $"Worst of {errors.Count}: {errors.Max(e => e.Plan):F3} m, {errors.Max(e => e.Depth):P1}, {errors.Max(e => e.Dip):F1} deg; "
                + $"degree {errors.Min(e => e.Degree):F2} to {errors.Max(e => e.Degree):F2}; "
                + $"{errors.Count(e => e.Deviations < 2)} within two errors");
        Assert.InRange(errors.Max(e => e.Plan), 0, 0.25);
        Assert.InRange(errors.Max(e => e.Depth), 0, 0.1);
        Assert.InRange(errors.Count(e => e.Deviations < 2), 85, 100);
        Assert.Equal(-4, errors.Average(e => e.Degree), 0.3);
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(1, 0.5)]
    [InlineData(1, 10)]
    [InlineData(1, 0)]
    public void Pure_noise_gives_no_source(double gap, double noise)
    {
        var (finder, random) = (Finder(MagneticSensor.Vertical(0.3, gap)), new Random(5));
        for (var trial = 0; trial < 30; trial++)
            Assert.Empty(Find(finder, new((_, _) => 0, noise, random, lastLineMetres: random.Between(5, 19))));
    }

    [Fact]
    public void A_dipole_beside_the_last_line_on_a_regional_slope_is_found()
    {
        var sensor = MagneticSensor.TotalField(Xyz.Towards(62, 20), 0.4);
        var (centre, moment) = Bury(sensor, new(9, 9.4, -1), Xyz.Towards(-20, 100), 60);
        var window = new WalkedWindow((x, y) => 52_000 + x - 0.5 * y + Reference.Read(sensor, x, y, centre, moment), 0.5, new(6), 10);
        var source = Assert.Single(Find(Finder(sensor), window), detection => detection.Source is not null).Source!;
        Assert.InRange(Apart(source, centre), 0, 0.25);
        Assert.Equal(1, source.DepthMetres, 0.14);
    }

    [Fact]
    public void A_kiln_is_one_source_at_a_depth_within_it()
    {
        var kiln = new Prism(new(9.3, 9.8, -0.5), new(2, 2, 1), Xyz.Towards(55, 10) * 2);
        var found = Find(Finder(Fluxgate), new((x, y) => Fluxgate.ReadNanotesla(kiln, x, y), 0.5, new(7)));
        var source = Assert.Single(found, detection => detection.Source is not null).Source!;
        Figures.Report($"Kiln: {source}");
        Assert.InRange(Apart(source, new(9.3, 9.8, 0)), 0, 0.25);
        Assert.InRange(source.DepthMetres, 0.5, 1.5);
    }

    [Fact]
    public void A_pipe_across_the_lines_gives_linear_sources_of_degree_minus_three()
    {
        var pipe = new Prism(new(9.6, 9.6, -0.95), new(200, 0.1, 0.1), Xyz.Towards(60, 30) * 20, turnDegrees: 60);
        var found = Find(Finder(Fluxgate), new((x, y) => Fluxgate.ReadNanotesla(pipe, x, y), 0.5, new(8)));
        Assert.NotEmpty(found);
        Assert.All(found.Select(detection => detection.Source), source =>
        {
            Figures.Report($"Pipe: {source}");
            Assert.Equal(SourceKind.Linear, source?.Kind);
            Assert.InRange(Math.Abs(Xyz.Towards(0, 30).Dot(new(source!.XMetres - 9.6, source.YMetres - 9.6, 0))), 0, 0.25);
            Assert.Equal(1, source.DepthMetres, 0.13);
            Assert.Equal(-3, source.Degree, 0.3);
            Assert.Equal(60, source.InclinationDegrees!.Value, 10.0);
        });
    }

    [Fact]
    public void A_spike_gives_no_depth_and_says_why()
    {
        var found = Find(Finder(Fluxgate), new((x, y) => double.Hypot(x - 9, y - 9) < 0.05 ? 500 : 0, 0.5, new(9)));
        Assert.True(Assert.Single(found) is { Source: null, WhyNoDepth.Length: > 0 }, $"{found[0].Source}");
    }

    [Fact]
    public void The_lines_drawn_for_a_dipole_point_at_it()
    {
        var (centre, moment) = Bury(Fluxgate, new(9, 9.2, -1.5), Xyz.Towards(60, 0), 200);
        var detection = Assert.Single(Find(Finder(Fluxgate), new((x, y) => Reference.Read(Fluxgate, x, y, centre, moment), 0.5, new(10))));
        Assert.All([detection.Cone!, Cone.Through(detection.Lines)!], cone =>
        {
            Assert.Equal(9, cone.XMetres, 0.25);
            Assert.Equal(1.8, cone.DistanceMetres, 0.18);
        });
        Assert.InRange(detection.Scalogram.Columns, 16, Detection.MostColumns);
    }

    [Fact]
    public void A_dipole_on_the_seam_of_two_tiles_is_merged_into_one()
    {
        var (centre, moment) = Bury(Fluxgate, new(15.95, 9, -1.2), Xyz.Towards(20, 200), 40);
        var finder = Finder(Fluxgate);
        MagneticSource[] sightings =
        [
            .. from origin in (double[])[0, 12.8]
               from seen in Find(finder, new((x, y) => Reference.Read(Fluxgate, x + origin, y, centre, moment), 0.5, new(12)))
               select seen.Source! with { XMetres = seen.XMetres + origin },
        ];
        var merged = Assert.Single(SourceMerger.Merge(sightings, Fluxgate, WalkedWindow.Spacing));
        Assert.Equal(2, merged.Members.Count);
        Assert.InRange(Apart(merged.Source, centre), 0, 0.05);
        Assert.InRange(merged.Source.DepthErrorMetres, 0.001, 0.1);
    }

    [Fact]
    public void The_lines_that_pass_two_dipoles_are_merged_into_two_sources()
    {
        (Xyz Centre, Xyz Moment)[] dipoles =
        [
            Bury(Fluxgate, new(8, 0.1, -1), Xyz.Down, 100),
            Bury(Fluxgate, new(20, 0.3, -0.7), Xyz.Towards(60, 0), 60),
        ];
        List<MagneticSource> sightings = [];
        for (var y = -3.0; y <= 3; y += 0.5)
        {
            double[] line =
            [
                .. Enumerable.Range(0, 300).Select(i => dipoles.Sum(d => Reference.Read(Fluxgate, 0.1 * i, y, d.Centre, d.Moment))),
            ];
            var found = Physics.Magnetics.Tomography.Profiles.ProfileTomography.Of(line, 0.1, Fluxgate, new()).Detections;
            sightings.AddRange(
                found.Select(detection => detection.Source).OfType<MagneticSource>().Select(source => source with { YMetres = y }));
        }
        var merged = SourceMerger.Merge(sightings, Fluxgate, 0.5);
        merged.ForEach(one => Figures.Report($"{one.Members.Count} lines: {one.Source}"));
        Assert.Equal(2, merged.Count);
        Assert.All(dipoles.Zip(merged), pair =>
            Assert.True(pair.Second.Members.Count > 1 && Apart(pair.Second.Source, pair.First.Centre) < 0.25));
    }

    static MapTomography Finder(MagneticSensor sensor) => new(WalkedWindow.Size, WalkedWindow.Cell, WalkedWindow.Spacing, sensor, new());

    static List<Detection> Find(MapTomography finder, WalkedWindow window) => finder.Find(
        window.Map,
        window.Covered,
        window.Samples,
        Array.ConvertAll(window.Samples, sample => (int)sample.Y),
        WalkedWindow.Halo);

    static double Apart(MagneticSource source, Xyz centre) => double.Hypot(source.XMetres - centre.X, source.YMetres - centre.Y);

    static (Xyz Centre, Xyz Moment) Bury(MagneticSensor sensor, Xyz centre, Xyz direction, double troughToCrestNanotesla)
    {
        var unit = Reference.Grid(40, 0.125, (x, y) => Reference.Read(sensor, centre.X + x, centre.Y + y, centre, direction));
        return (centre, direction * (troughToCrestNanotesla / (unit.Max() - unit.Min())));
    }
}
