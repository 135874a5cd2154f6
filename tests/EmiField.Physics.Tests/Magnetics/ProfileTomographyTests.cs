using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Physics.Magnetics.Tomography.Profiles;

namespace EmiField.Physics.Tests.Magnetics;

/// <summary>The cases of Saracco et al. 2007, figs. 2 to 7, sampled every metre. The paper states neither its step nor its noise.</summary>
public class ProfileTomographyTests
{
    static readonly MagneticSensor OnTheGround = MagneticSensor.Vertical(0);
    static readonly SourceSearch Deep = new(DeepestMetres: 80);
    static readonly (double X, int Order, double Dip)[] Multipoles = [(750, 0, 90), (1500, 1, 0), (2250, 2, 0)];
    static readonly (double X, int Order, double Dip)[] Dipoles = [(500, 1, 30), (1000, 1, 90), (1250, 1, 0)];

    [Fact]
    public void Three_multipoles_give_their_depth_degree_and_inclination()
    {
        var found = ProfileTomography.Of(Line(Multipoles, 3000), 1, OnTheGround, Deep).Detections;
        Assert.Equal(3, found.Count);
        foreach (var (truth, detection) in Multipoles.Zip(found))
        {
            var source = detection.Source!;
            Figures.Report(
                $"{source.DepthMetres:F2} m (cone {detection.Cone!.DistanceMetres:F2}), degree {source.Degree:F3}, "
                + $"{source.InclinationDegrees:F2} deg");
            Assert.Equal(truth.X, source.XMetres, 1.0);
            Assert.Equal(50, source.DepthMetres, 0.02 * 50);
            Assert.Equal(50, detection.Cone.DistanceMetres, 0.02 * 50);
            Assert.Equal(-2 - truth.Order, source.Degree, 0.1);
            Assert.Equal(truth.Dip, source.InclinationDegrees!.Value, 3.0);
        }
    }

    [Fact]
    public void Three_dipoles_under_noise_of_a_twentieth_of_their_size_come_out_within_five_percent()
    {
        List<double> errors = [], coneErrors = [];
        for (var seed = 0; seed < Figures.Size("EMIFIELD_TRIALS", 25); seed++)
        {
            var random = new Random(seed);
            var line = Array.ConvertAll(Line(Dipoles, 2000), value => value + random.Noise(5));
            var found = ProfileTomography.Of(line, 1, OnTheGround, Deep).Detections;
            Assert.All(found, detection => Assert.Null(detection.WhyNoDepth));
            Assert.Equal(3, found.Count);
            errors.AddRange(found.Select(detection => Math.Abs(detection.Source!.DepthMetres / 50 - 1)));
            coneErrors.AddRange(found.Select(detection => Math.Abs(detection.Cone!.DistanceMetres / 50 - 1)));
            Assert.All(Dipoles.Zip(found), pair => Assert.Equal(pair.First.Dip, pair.Second.Source!.InclinationDegrees!.Value, 10.0));
        }
        Figures.Report(
            $"Noisy dipoles: mean {errors.Average():P1}, worst {errors.Max():P1}; cones {coneErrors.Average():P1}, {coneErrors.Max():P1}");
        Assert.InRange(errors.Max(), 0, 0.05);
    }

    [Theory]
    [InlineData(false, 1, 65)]
    [InlineData(true, 0, -40)]
    [InlineData(true, 0.65, 150)]
    public void A_pipe_is_found_under_any_sensor_on_a_regional_slope(bool total, double gap, double dip)
    {
        var sensor = total ? MagneticSensor.TotalField(Xyz.Towards(55, 130), 0.3, gap) : MagneticSensor.Vertical(0.3, gap);
        var moment = Xyz.Towards(dip, 0) * 0.05;
        double[] line =
        [
            .. Enumerable.Range(0, 300).Select(i => 48_000 + 0.03 * i
                + Enumerable.Range(-200, 401).Sum(j => Reference.Read(sensor, 0.1 * i, 0, new(12.34, 0.2 * j, -0.9), moment))),
        ];
        var source = Assert.Single(ProfileTomography.Of(line, 0.1, sensor, new()).Detections).Source!;
        Assert.Equal(12.34, source.XMetres, 0.02);
        Assert.Equal(0.9, source.DepthMetres, 0.02);
        Assert.Equal(-3, source.Degree, 0.1);
        Assert.Equal(dip, source.InclinationDegrees!.Value, 3.0);
    }

    [Fact]
    public void Noise_and_a_level_line_give_no_source()
    {
        var random = new Random(3);
        Assert.Empty(ProfileTomography.Of(new double[500], 0.1, MagneticSensor.Vertical(0.3), new()).Detections);
        for (var i = 0; i < 20; i++)
        {
            double[] line = [.. Enumerable.Range(0, 1000).Select(_ => random.Noise(3))];
            Assert.Empty(ProfileTomography.Of(line, 0.1, MagneticSensor.Vertical(0.3, i % 2), new()).Detections);
        }
    }

    [Fact]
    public void A_spike_and_a_wave_give_no_depth_and_say_why()
    {
        double[][] lines =
        [
            [.. Enumerable.Range(0, 400).Select(i => i == 200 ? 300.0 : 0)],
            [.. Enumerable.Range(0, 400).Select(i => 20 * Math.Sin(i / 8.0))],
        ];
        foreach (var line in lines)
        {
            var found = ProfileTomography.Of(line, 0.1, MagneticSensor.Vertical(0.3), new()).Detections;
            Assert.NotEmpty(found);
            Assert.All(found, detection => Assert.True(detection is { Source: null, WhyNoDepth.Length: > 0 }, $"{detection.Source}"));
        }
    }

    [Fact]
    public void The_dipolar_occurrence_of_a_lone_dipole_is_one_at_its_place()
    {
        var occurrence = DipolarOccurrence.Of(Line([(1000, 1, 30)], 2000), 1, OnTheGround, [40, 45, 50, 55, 60]);
        Assert.Equal(occurrence.Rows.Max(row => row.Max(value => value.Magnitude)), occurrence.Rows[2][1000].Magnitude);
        Assert.Equal(1, occurrence.Rows[2][1000].Magnitude, 0.01);
        Assert.Equal(30, occurrence.InclinationDegrees(2, 1000)!.Value, 1.0);
    }

    [Fact]
    public void The_dipolar_occurrence_of_three_noisy_dipoles_is_no_worse_than_the_papers()
    {
        var random = new Random(4);
        var line = Array.ConvertAll(Line(Dipoles, 2000), value => value + random.Noise(5));
        var occurrence = DipolarOccurrence.Of(line, 1, OnTheGround, [.. Enumerable.Range(20, 60).Select(depth => (double)depth)]);
        foreach (var (x, _, dip) in Dipoles)
        {
            var row = Enumerable.Range(0, 60).MaxBy(i => occurrence.Rows[i][(int)x].Magnitude);
            Figures.Report(
                $"Occurrence {occurrence.Rows[row][(int)x].Magnitude:F2} at {20 + row} m, "
                + $"{occurrence.InclinationDegrees(row, (int)x):F0} deg");
            Assert.Equal(50, occurrence.DepthsMetres[row], 12.0);
            Assert.Equal(dip, occurrence.InclinationDegrees(row, (int)x)!.Value, 10.0);
        }
    }

    [Fact]
    public void The_rough_depth_inverts_the_papers_rule()
    {
        Assert.Equal(1.2, AmplitudeDepth.Metres(459.83 / 8, 45_983, MagneticSensor.Vertical(0.8), 1, 0.01), 1e-6);
        Assert.Equal(1.2, AmplitudeDepth.Metres(459.83 / 8 - 459.83 / 27, 45_983, MagneticSensor.Vertical(0.8, 1), 1, 0.01), 1e-6);
    }

    /// <summary>The downward field of long sources 50 m deep, each about 100 nT, from the real closed forms.</summary>
    static double[] Line((double X, int Order, double Dip)[] sources, int count) =>
    [
        .. Enumerable.Range(0, count).Select(i => sources.Sum(source =>
        {
            var (u, (down, ahead)) = ((i - source.X) / 50, double.SinCosPi(source.Dip / 180));
            return 100 / Math.Pow(1 + u * u, source.Order + 1) * source.Order switch
            {
                0 => down - ahead * u,
                1 => down * (1 - u * u) - ahead * 2 * u,
                _ => down * (1 - 3 * u * u) - ahead * (3 * u - u * u * u),
            };
        })),
    ];
}
