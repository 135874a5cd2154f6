using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Processing.Tests.Calibrating;

public class CalibrationTests
{
    static readonly double[] Gains = [1.15, 0.85, 1.15, 1];

    [Fact]
    public void Two_heights_over_known_ground_give_the_gains()
    {
        var pass = Held(0.2, 1.5).Survey.Passes[0];
        var calibration = HeightCalibration.Of(pass.Rig, HeightReading.Marked(pass), 30, zeroOnly: false).Calibration!;

        foreach (var (channel, gain) in pass.Rig.Channels.Zip(Gains))
            Figures.Within($"{channel.Name}, found over true", 1 / calibration.Channels[channel.Name].QuadratureGain / gain, 0.99, 1.01);
    }

    [Fact]
    public void A_calibration_revises_earlier_readings_and_is_never_applied_twice()
    {
        var walked = Held(0.2, 1.5);
        var pass = walked.Survey.Passes[0];
        for (var round = 0; round < 2; round++)
        {
            var calibration = HeightCalibration.Of(pass.Rig, HeightReading.Marked(pass), 30, zeroOnly: false).Calibration;
            pass.Walk.Actions = pass.Walk.Actions.With(1e6, new(ActionKind.Calibrate) { Device = pass.Device, Calibration = calibration });

            Assert.Equal(30, walked.Review().Soundings.Values(0, GroundProperty.Conductivity).Span[20..80].ToArray().Average(), 0.2);
        }
    }

    [Theory]
    [InlineData(30.0, 0.2, 0.2, "two heights")]
    [InlineData(null, 0.2, 1.5, "cannot tell the gain from the ground")]
    public void Too_few_heights_are_refused(double? ground, double low, double high, string reason)
    {
        var pass = Held(low, high).Survey.Passes[0];
        var attempt = HeightCalibration.Of(pass.Rig, HeightReading.Marked(pass), ground, zeroOnly: false);

        Assert.Null(attempt.Calibration);
        Assert.Contains(reason, Assert.Single(attempt.Warnings));
    }

    [Fact]
    public void An_in_air_zero_serves_only_the_pairs_that_no_longer_see_the_ground()
    {
        var pass = Held(4).Survey.Passes[0];
        var attempt = HeightCalibration.Of(pass.Rig, HeightReading.Marked(pass), null, zeroOnly: true);

        Assert.Equal(["hcp1", "perp1.1"], attempt.Calibration!.Channels.Keys);
        Assert.Equal(-900, attempt.Calibration.Channels["hcp1"].InPhaseOffsetPpm, 30.0);
        Assert.Equal(2, attempt.Warnings.Count);
    }

    [Theory]
    [InlineData(15)]
    [InlineData(0)]
    public void Known_profiles_give_the_gains_unless_they_are_flat(double stepMsM)
    {
        // Terraces so wide that the middle of each is a half-space.
        Body[] terraces = [.. Enumerable.Range(1, 5).Select(i => Body.Between(60 * i, -500, 60 * i + 60, 500, 0, 500, 0, stepMsM * i))];
        var walked = new Walked(new(new(20, 0, terraces), new Walker(0, 0, 0, 2).To(360, 0)) { Faults = new() { Gains = Gains } });
        var located = new Locator(walked.Survey.Passes[0], 0, LineRule.Unknown);
        located.CatchUp(ended: true);
        KnownGround[] known =
        [
            .. Enumerable.Range(0, 6).Select(i => new KnownGround(walked.Place(60 * i + 30, 0), [new Layer(1e-3 * (20 + stepMsM * i), 0)])),
        ];

        var attempt = ProfileCalibration.Fit(located, known, 1);
        if (stepMsM == 0)
            Assert.True(attempt is { Calibration: null, Warnings.Count: 4 });
        else
            Assert.Equal(0.85, 1 / attempt.Calibration!.Channels["perp1.1"].QuadratureGain, 0.01);
    }

    [Fact]
    public void A_calibration_stored_by_the_first_release_still_loads()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("old.json", """
            {"format":1,"instrument":"dualem-21s","date":"2026-05-04T09:12:00Z","method":"heights","channels":{"hcp1":
            {"quadrature_gain":0.93,"quadrature_offset_ppm":4.5,"in_phase_gain":0.93,"in_phase_offset_ppm":-830}}}
            """);

        Assert.Equal(new(0.93, 4.5, 0.93, -830), CalibrationFile.Load(path)!.Channels["hcp1"]);
    }

    static Walked Held(params double[] heights)
    {
        var walker = new Walker(0, 0, 0, 1);
        List<(double, OperatorAction)> actions = [];
        foreach (var height in heights)
        {
            actions.Add((walker.Seconds + 1, new(ActionKind.Height) { HeightM = height }));
            actions.Add((walker.Stand(10, height).Seconds - 0.5, new(ActionKind.End)));
        }
        return new(new Scenario(new(30, 3e-4, []), walker) { Faults = new() { Gains = Gains } }, null, [.. actions]);
    }
}
