using EmiField.Processing.Drift;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tests.Fixtures;

namespace EmiField.Processing.Tests.Drift;

public class RealSurveyTests
{
    [Fact]
    public void The_bands_of_proefhoeve_go()
    {
        var drift = InPhase(Review("dualem-proefhoeve/proefhoeve_21HS_raw.csv", "dualem-21hs", 0.165), "perp1.1");

        Report("next lines", drift.NextLines!, 0.5);
        Report("eight lines apart", drift.DistantLines!, 0.2);
    }

    [Fact]
    public void The_jumps_of_middelkerke_are_found_at_their_documented_times()
    {
        var review = Review("dualem-middelkerke/middelkerke_421S_raw.csv", "dualem-421s", 0.165);
        var drift = InPhase(review, "hcp1");

        foreach (var (time, ppm) in new[] { (52068, -1100), (53351, 1100) })
            Assert.Contains(drift.Curve.Jumps, jump =>
                Math.Abs(review.Pass.Times[jump.Reading] - time) < 5 && Math.Abs(jump.Ppm - ppm) < 200);
        Report("next lines", drift.NextLines!, 0.1);
        Report("eight lines apart", drift.DistantLines!, 0.1);
    }

    [Fact]
    public void The_tie_line_of_h2_predicts_crossovers_that_the_fit_did_not_use()
    {
        var review = Review("cmd-h2/eca-map-hi.DAT", "cmd-mini-6l", 0.1);

        Assert.InRange(review.Crossings, 100, 300);
        foreach (var channel in new[] { "hcp0.33", "hcp1.03", "hcp1.5" })
            Report($"{channel} held out", InPhase(review, channel).HeldOutTies!, 0.85);
    }

    static PassReview Review(string file, string instrument, double height)
    {
        var survey = Imaged.Read(
            Outside.Data($"surveys/{file}"),
            $$$"""{"rig":{"instrument":"{{{instrument}}}","height_m":{{{height}}}}}""");
        return PassReview.Of(survey.Passes[0], survey.Settings, null, ended: true);
    }

    static DriftResult InPhase(PassReview review, string channel) =>
        review.Drift.Zip(review.Pass.Rig.Channels).Single(entry => entry.Second.Name == channel).First.InPhase;

    static void Report(string name, BeforeAndAfter scatter, double share) =>
        Figures.Within($"{name}, from {scatter.Before:0.0} ppm", scatter.After, 0, share * scatter.Before);
}
