using EmiField.Physics.Kernels;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Tests.Drift;

/// <summary>
/// Each survey is walked twice with the same noise, with a fault and without, so the difference is what is left of the fault.
/// </summary>
public class DriftTests
{
    static readonly Faults Drifting = new() { InPhaseDriftPpm = 500 };
    static readonly ProcessingSettings Uncorrected = new() { Drift = DriftMethod.Off, Jumps = false };

    [Fact]
    public void A_calibration_line_removes_drift()
    {
        var scenario = new Scenario(Villa.Ground, Walked.Crossed(2.5, Villa.WidthMetres, Villa.DepthMetres));
        var review = new Walked(scenario with { Faults = Drifting }).Review();

        Figures.Within("left, ppm", Left(review, scenario), 0, 25);
        Assert.All(review.Drift, drift => Assert.Equal("crossovers", drift.InPhase.Method));
    }

    [Fact]
    public void Levelling_removes_most_of_it_without_one()
    {
        var scenario = new Scenario(Villa.Ground, Walked.Zigzag(Villa.WidthMetres, Villa.DepthMetres));
        var before = Left(new Walked(scenario with { Faults = Drifting }, Uncorrected).Review(), scenario);

        Figures.Within("share removed", 1 - Left(new Walked(scenario with { Faults = Drifting }).Review(), scenario) / before, 0.8, 1);
    }

    [Fact]
    public void Temperature_is_preferred_where_it_explains_the_drift()
    {
        var scenario = Plain(Walked.Zigzag(20, 10));
        var review = new Walked(scenario with { Faults = Drifting with { DriftShowsInTemperature = true } }).Review();

        Figures.Within("left, ppm", Left(review, scenario), 0, 15);
        Assert.Contains(review.Drift, drift => drift.InPhase.Method == "temperature");
    }

    [Fact]
    public void Returns_to_a_base_station_remove_drift_of_the_quadrature_too()
    {
        var walker = new Walker(-4, 0, 0, 1);
        List<(double, OperatorAction)> actions = [];
        for (var block = 0; block <= 6; block++)
        {
            actions.Add((walker.To(-6, 0).To(-5, 0).Seconds + 1, new(ActionKind.BaseStation)));
            actions.Add((walker.Stand(12).Seconds - 1, new(ActionKind.End)));
            if (block < 6)
                walker.To(0, 2 * block).Zigzag(20, 2 * block + 1.5, 0.5);
        }
        var scenario = Plain(walker);
        var drifting = scenario with { Faults = new() { QuadratureDriftPpm = 100 } };
        var review = new Walked(drifting, null, [.. actions]).Review();

        var before = Left(new Walked(drifting, Uncorrected).Review(), scenario, GroundProperty.Conductivity);
        Figures.Within("share left", Left(review, scenario, GroundProperty.Conductivity) / before, 0, 0.2);
        Assert.Equal(6, review.BaseReturns);
    }

    [Fact]
    public void A_jump_is_found_where_it_happened_and_removed()
    {
        var scenario = new Scenario(Villa.Ground, Walked.Zigzag(Villa.WidthMetres, 10));
        var review = new Walked(scenario with { Faults = new() { Jumps = [(270.05, 800)] } }).Review();

        var jump = Assert.Single(review.Drift[0].InPhase.Curve.Jumps);
        Assert.InRange(jump.Reading, 2700, 2702);
        Figures.Within("left, ppm", Left(review, scenario), 0, 30);
    }

    [Fact]
    public void A_wall_along_the_lines_keeps_its_amplitude()
    {
        var scenario = new Scenario(new(30, 3e-4, [Body.Between(-10, 4.75, 40, 5.25, 0.3, 0.9, 0.006)]), Walked.Zigzag(20, 10));
        var (corrected, raw) = (new Walked(scenario).Review(), new Walked(scenario, Uncorrected).Review());

        for (var channel = 0; channel < 4; channel++)
            Figures.Within($"amplitude kept, channel {channel}", Amplitude(corrected, channel) / Amplitude(raw, channel), 0.9, 1.1);

        static double Amplitude(PassReview review, int channel)
        {
            var values = review.Soundings.Values(channel, GroundProperty.Susceptibility);
            double[] means = [.. review.Layout!.Lines.Select(line => values.Span[line.First..line.Last].ToArray().Average())];
            return means.Max() - means.Min();
        }
    }

    [Theory]
    [InlineData("Auto", 1)]
    [InlineData("Ties", 8)]
    [InlineData("Temperature", 8)]
    public void Too_little_evidence_gives_a_warning_and_no_correction(string method, double width)
    {
        var scenario = Plain(Walked.Zigzag(15, width)) with { Faults = Drifting };
        var review = new Walked(scenario, new() { Drift = Enum.Parse<DriftMethod>(method) }).Review();

        Assert.All(review.Drift, drift => Assert.True(drift.InPhase.Curve.IsNone && drift.Quadrature.Curve.IsNone));
        Assert.Contains(review.Warnings, warning => warning.StartsWith("Drift is not corrected", StringComparison.Ordinal));
    }

    static Scenario Plain(Walker walker) => new(new(30, 3e-4, []), walker);

    /// <summary>The worst channel's scatter about the faultless survey.</summary>
    static double Left(PassReview review, Scenario faultless, GroundProperty property = GroundProperty.Susceptibility)
    {
        var (found, truth) = (review.Soundings, new Walked(faultless, Uncorrected).Review().Soundings);
        return Enumerable.Range(0, found.Correctors.Count).Max(channel => Enumerable.Range(0, found.Count)
            .Select(reading => (double)found.Values(channel, property)[reading] - truth.Values(channel, property)[reading])
            .StandardDeviation());
    }
}
