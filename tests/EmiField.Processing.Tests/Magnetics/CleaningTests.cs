using EmiField.Acquisition.Profiles;
using EmiField.Physics.Magnetics;
using EmiField.Processing.Magnetics.Cleaning;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;
using MathNet.Numerics.Distributions;

namespace EmiField.Processing.Tests.Magnetics;

public sealed class CleaningTests : IDisposable
{
    const string Unlevelled = """ "zero_median": false """;

    readonly Tabled tables = new();
    readonly Normal noise = new(0, 0.1, new Random(1));

    public void Dispose() => tables.Dispose();

    [Fact]
    public void A_heading_error_is_measured_through_a_drift_and_taken_off()
    {
        tables.Walk(20, 8, at => 48_000 + 6 * at.Way + 0.01 * (at.Time - 36_000) + noise.Sample());
        var field = Cleaned(tables.Read(Unlevelled));
        Assert.Equal(6, field.Corrector.HeadingNt, 0.05);
        Assert.Equal("linear", field.Corrector.Diurnal.Method);
        Figures.Within("Left, nT", Rms(field), 0, 0.12);
        Figures.Within("With the heading error", Rms(Cleaned(tables.Read(Unlevelled + """, "heading": false """))), 5, 9);
        Figures.Within("With the drift", Rms(Cleaned(tables.Read(Unlevelled + """, "diurnal": "off" """))), 1.3, 1.7);
    }

    [Fact]
    public void A_base_station_takes_off_a_variation_that_is_not_linear()
    {
        tables.Walk(20, 8, at => 48_000 + Variation(at.Time) + noise.Sample());
        var readings = Enumerable.Range(35_990, 600).Select(time => $"{time},{47_500 + Variation(time) + (time == 36_200 ? 900 : 0):F2}\n");
        tables.Add("time,nT\n" + string.Concat(readings));
        var field = Cleaned(tables.Read(Unlevelled));
        Assert.Equal("base station", field.Corrector.Diurnal.Method);
        Figures.Within("Left, nT", Rms(field), 0, 0.12);
        Figures.Within("With a straight line", Rms(Cleaned(tables.Read(Unlevelled + """, "diurnal": "linear" """))), 3, 20);

        static double Variation(double time) => 10 * Math.Sin(time / 40);
    }

    [Fact]
    public void A_base_station_of_another_hour_is_not_used_and_is_warned_of()
    {
        tables.Walk(20, 3, _ => 48_000).Add("time,nT\n" + string.Concat(Enumerable.Range(50_000, 60).Select(time => $"{time},47500\n")));
        var review = Review(tables.Read());
        Assert.Null(review.Soundings.Fields!.Station);
        Assert.Contains("No base station has readings at the times", Assert.Single(review.Warnings));
    }

    [Fact]
    public void Visits_to_a_base_station_give_the_variation_between_them()
    {
        var walker = new Walker(0, 0, 0, 1).Stand(8).Zigzag(12, 3, 0.5).To(0, 0).Stand(8);
        var scenario = new Scenario(Villa.Ground, walker) { Profile = ProfileCatalogue.Find("magnetometer") };
        OperatorAction visit = new(ActionKind.BaseStation), end = new(ActionKind.End);
        var survey = new Walked(scenario, null, (1, visit), (7, end), (walker.Seconds - 7, visit), (walker.Seconds - 1, end)).Survey;
        var (diurnal, times) = (Cleaned(survey).Corrector.Diurnal, survey.MagneticPasses[0].Times);
        var gained = Simulators.Instruments.VirtualMagnetometer.VariationNt;
        Assert.Equal("base visits", diurnal.Method);
        Assert.Equal(gained(walker.Seconds - 4) - gained(4), diurnal.At(times[times.Count - 1]), 0.2);
    }

    [Fact]
    public void Lines_are_brought_to_zero_and_a_wall_along_two_fifths_of_one_keeps_its_height()
    {
        tables.Walk(20, 8, at => 3 * Math.Sin(at.Y * 7) + (at.Y == 4 && at.X < 8 ? 20 : 0) + noise.Sample());
        var review = Review(tables.Read());
        var (poses, values) = (review.Soundings.Poses, review.Soundings.Fields!.Channels[0].Values);
        Assert.All(Enumerable.Range(0, poses.Count).Where(i => Math.Abs(poses[i].Easting - 8) > 0.3), i =>
            Assert.Equal(poses[i] is { Northing: 4, Easting: < 8 } ? 20 : 0, values[i], 0.5));
    }

    [Fact]
    public void A_wall_along_most_of_a_line_is_told_from_the_ground_by_the_lines_before()
    {
        tables.Walk(20, 8, at => (at.Y == 4 && at.X < 13 ? 20 : 0) + (at.Y == 6 ? 5 : 0) + noise.Sample());
        var levels = Cleaned(tables.Read()).LineLevelsNt;
        Assert.Equal(0, levels[9], 0.2);
        Assert.Equal(5, levels[13], 0.2);
    }

    [Fact]
    public void The_probes_of_a_cart_are_levelled_and_their_tracks_set_the_grid()
    {
        var scenario = Scenario.MagneticDemo(ProfileCatalogue.Find("gradiometer-5")) with { Magnetic = new(new(60, 0, 48_000), 0, []) };
        var state = SurveyState.Final(new Walked(scenario, new() { Magnetics = new() { ZeroMedian = false } }).Survey, new());
        Assert.All(state.Passes[0].Soundings.Fields!.Channels.Index(), probe =>
            Assert.Equal(4 * (probe.Index + 1), probe.Item.Corrector.LevelNt, 0.1));
        Assert.Equal(2.5, state.Passes[0].Layout!.SpacingMetres!.Value, 0.05);
        Assert.Equal(0.5, state.Ground!.SpacingMetres, 0.05);
        Assert.Equal(0.1, state.Ground.Grid.CellMetres);

        var left = new Walked(scenario, new() { Magnetics = new() { ZeroMedian = false, LevelProbes = false } }).Survey;
        Assert.Equal(20, Robust.Median(Review(left).Soundings.Fields!.Channels[4].Values.Span), 1.5);
    }

    [Fact]
    public void Stagger_is_measured_from_lines_walked_both_ways()
    {
        tables.Walk(20, 8, at => 10 * Math.Exp(-Math.Pow(at.X - 0.3 * at.Way - 6 - 0.4 * at.Y, 2)) + noise.Sample());
        Assert.Equal(0.3, Review(tables.Read()).Lag.Seconds, 0.02);
        Assert.Equal(0, Review(tables.Read(""" "stagger": false """)).Lag.Seconds);
    }

    [Fact]
    public void A_spike_is_flagged_and_the_peak_of_a_shallow_dipole_is_not()
    {
        tables.Walk(20, 8, at => Tabled.Dipole(at, new(5, 4, -0.3), Xyz.Down, Xyz.Down, 0.3, 1) + noise.Sample()
            + (at is { X: 15, Y: 2 } or { X: 0, Y: 6 } ? 40 : 0));
        var state = SurveyState.Final(tables.Read(""" "stagger": false """), new());
        var (poses, flags) = (state.Passes[0].Soundings.Poses, new Export.Tables.FlagText(state, 0));
        var flagged = Enumerable.Range(0, poses.Count).Where(i => flags.Of(i).Contains("spike:magnetic"));
        Assert.Equal([(15, 2), (0, 6)], flagged.Select(i => (Math.Round(poses[i].Easting, 2), poses[i].Northing)));
        Assert.DoesNotContain(float.NaN, Cleaned(tables.Read(processing: """ "spikes": false """)).Values.Span.ToArray());
    }

    [Fact]
    public void The_plough_filter_takes_furrows_out_of_the_magnetic_map()
    {
        tables.Walk(24, 20, at => 3 * Math.Sin(2 * Math.PI * at.X / 1.5) + noise.Sample());
        Figures.Within("Share of the furrows left", Furrows(""" "plough_deg": 0 """) / Furrows(""), 0, 0.1);

        double Furrows(string processing)
        {
            using var image = new Imaged(tables.Read(""" "sources": "off" """, processing: processing));
            return Math.Sqrt(Figures.Steps(6, 18, 0.1).Average(x => Math.Pow(image.At("magnetic", new(x, 10.2)), 2)));
        }
    }

    static PassReview Review(Survey survey) => PassReview.OfMagnetometer(survey.CarriedPasses[0], survey, null, ended: true);

    static CleanField Cleaned(Survey survey) => Review(survey).Soundings.Fields!.Channels[0];

    static double Rms(CleanField field) => Math.Sqrt(field.Values.Span.ToArray().Average(value => value * value));
}
