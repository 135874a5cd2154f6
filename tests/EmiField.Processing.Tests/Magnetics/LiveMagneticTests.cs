using EmiField.Acquisition.Profiles;
using EmiField.Physics.Kernels;
using EmiField.Physics.Magnetics;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;
using MathNet.Numerics.Distributions;

namespace EmiField.Processing.Tests.Magnetics;

public class LiveMagneticTests
{
    static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public void Sources_come_while_the_survey_is_walked_and_end_as_those_of_process()
    {
        var noise = new Normal(0, 0.3, new Random(3));
        using var tables = new Tabled().Walk(20, 16, at => 3 * at.Way + noise.Sample()
            + Tabled.Dipole(at, new(6, 3, -0.8), Tabled.Earth, Xyz.Down, 0.3, 1)
            + Tabled.Dipole(at, new(13, 12, -1.2), new(1, 0, 0), Xyz.Down, 0.3, 1));
        var input = tables.Inputs()[0];
        var survey = input.NewSurvey();
        using var live = Start(survey);
        foreach (var _ in input.Feed(survey))
        {
            live.Advance();
            if (survey.Readings != 13 * 101)
                continue;
            Await(live, () => live.Anomalies is [{ DepthM: > 0.72 and < 0.88 } first] && (first.Place - new Point(6, 3)).Length < 0.1);
            Assert.False(live.Settled);
        }
        live.End();
        Await(live, () => live.Settled);
        Assert.Equal(2, live.Anomalies.Count);
        using var batch = new Imaged(tables.Read());
        AssertSame(batch, live);
    }

    [Fact]
    public void A_line_is_closed_within_half_a_second_of_its_end_and_not_before()
    {
        var walker = new Walker(0, 0, 0, 1).Zigzag(15, 1, 0.5);
        var lineEnds = walker.Seconds;
        var scenario = new Scenario(Villa.Ground, walker.To(15, 1.5).To(0, 1.5)) { Profile = ProfileCatalogue.Find("gradiometer") };
        var whole = new Walked(scenario).Survey.MagneticPasses[0];
        var survey = new Survey(new() { LagS = 0 });
        var pass = survey.AddPass(new("growing", whole.Rig, new()));
        PassReview? review = null;
        for (var reading = 0; reading < whole.Count; reading++)
        {
            var seconds = whole.Times[reading] - whole.Times[0];
            pass.Walk.Fixes.Add(whole.Walk.Fixes[reading]);
            pass.AddFields(whole.Times[reading], [whole.FieldNt(reading, whole.Rig.Probes[0])]);
            review ??= seconds > lineEnds - 10 ? PassReview.OfMagnetometer(pass, survey, null, ended: false) : null;
            review?.Soundings.CatchUp();
            if (review?.Soundings.Fields!.CloseEnded(isIdle: false).End > 0)
            {
                Figures.Within("Closed after, s", seconds - lineEnds, 0, 0.5);
                return;
            }
        }
        Assert.Fail("The line was never closed.");
    }

    [Fact]
    public void Readings_that_arrive_together_are_spread_since_the_one_before()
    {
        var profile = ProfileCatalogue.Find("gradiometer");
        var pass = new Pass("bunched", new(profile, new(), null, _ => { }), new());
        var feed = new DeviceFeed("bunched", profile, pass, (_, _, _) => { });
        feed.Decode("\r\n1.0\r\n"u8.ToArray(), 100);
        feed.Decode("2.0\r\n3.0\r\n4.0\r\n"u8.ToArray(), 400);
        feed.Release(long.MaxValue, arrival => arrival / 1000.0, fitClock: true);
        Assert.Equal([0.1, 0.2, 0.3, 0.4], pass.Times.Span.ToArray().Select(time => Math.Round(time, 9)));
    }

    [Fact]
    public void An_induction_meter_and_a_gradiometer_on_one_cart_both_show_the_kiln_live_as_in_process()
    {
        var scenario = new Scenario(Villa.Ground, new Walker(7, 6.5, 0, 1).Zigzag(13, 11.5, 0.5))
        {
            Profile = ProfileCatalogue.Find("dualem-1s"),
            Beside = ProfileCatalogue.Find("gradiometer"),
        };
        var walked = new Walked(scenario, new() { Method = InversionMethod.Direct, Magnetics = new() { Date = new(2026, 6, 1) } });
        using var live = Start(walked.Survey);
        live.End();
        using var batch = new Imaged(walked.Survey);
        Point kiln = walked.Place(9.6, 9.1), court = walked.Place(12, 8);
        Assert.True(batch.At(GroundProperty.Susceptibility, kiln, 0.6) > 3 * Math.Abs(batch.At(GroundProperty.Susceptibility, court, 0.6)));
        Assert.True(batch.At("magnetisation", kiln) > 3 * Math.Abs(batch.At("magnetisation", court)));
        Assert.InRange((batch.Result.Anomalies[0].Place - kiln).Length, 0, 0.25);
        Await(live, () => live.Settled);
        AssertSame(batch, live);
    }

    static LiveSurvey Start(Survey survey) => new(survey, new((_, _, _, _) => { }, (_, _, _, _) => { }, _ => { }));

    static void Await(LiveSurvey live, Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(condition, Patience), $"{live.Failure} {string.Join('\n', live.Anomalies)}");

    static void AssertSame(Imaged batch, LiveSurvey live)
    {
        Assert.Equal(batch.Result.Anomalies, live.Anomalies);
        Assert.Equal(batch.State.Layers.All, live.Picture!.Layers.All);
        var cells = batch.State.Layers.All.Count * SurveyGrid.TileCells;
        float[] expected = new float[cells], actual = new float[cells];
        Assert.All(batch.Result.Store.Tiles, tile => Assert.True(
            batch.Result.Store.Read(tile, 0, expected) && live.Picture.Store.Read(tile, 0, actual) && expected.SequenceEqual(actual)));
    }
}
