using EmiField.Processing.Tests.Fixtures;
using EmiField.Processing.Timing;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Tests.Timing;

public class TimingTests
{
    [Theory]
    [InlineData(0.4)]
    [InlineData(0)]
    public void The_lag_is_found_from_lines_walked_in_opposite_directions(double lag)
    {
        var scenario = new Scenario(Villa.Ground, Walked.Zigzag(Villa.WidthMetres, 8)) { Faults = new() { LagSeconds = lag } };
        Figures.Within("lag, s", new Walked(scenario).Review().Lag.Seconds, lag - 0.05, lag + 0.05);
    }

    [Fact]
    public void Featureless_ground_gives_no_lag()
    {
        var scenario = new Scenario(new(30, 0, []), Walked.Zigzag(20, 8)) { Faults = new() { LagSeconds = 0.4 } };
        Assert.Equal(0, new Walked(scenario).Review().Lag.Seconds);
    }

    [Fact]
    public void A_walk_across_midnight_is_located_throughout()
    {
        var review = new Walked(new(new(30, 0, []), Walked.Zigzag(10, 2)) { StartUtcSeconds = 86380 }).Review();

        Assert.All(review.Soundings.Poses.Span.ToArray(), pose => Assert.True(pose.IsPlaced));
        Assert.Equal(5, review.Layout!.Lines.Count);
    }

    [Fact]
    public void Bunched_arrivals_are_spread_by_the_instruments_clock()
    {
        var clock = new DeviceClock();
        double[] times =
        [
            .. Enumerable.Range(0, 1000).Select(i => clock.Place(500 + Math.Ceiling(i / 5.0) / 2, (86350 + 0.1 * i) % 86400)),
        ];

        Assert.InRange(times.Skip(100).Select((time, i) => time - 0.1 * i).StandardDeviation(), 0, 0.005);
    }

    [Fact]
    public void A_receiver_clock_that_steps_leaves_time_running_on()
    {
        var clock = new SurveyClock();
        double?[] times = [clock.AddFix(100, 5000), clock.AddFix(101.3, 5001), clock.AddFix(102.3, 20), clock.AddFix(103.1, 21)];

        Assert.Equal([100, 101, 102, 103], times.Select(time => Math.Round(time!.Value, 6)));
    }
}
