using EmiField.Processing.Live;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tests.Fixtures;

namespace EmiField.Processing.Tests.Locating;

public class ProgressTests
{
    /// <summary>The first has readings 0.24 m apart for a limit of 0.53 m, with spurts beyond it; the second, 0.88 m for 0.3 m.</summary>
    [Theory]
    [InlineData("dualem-proefhoeve/proefhoeve_21HS_raw.csv", "dualem-21hs", 0, 0)]
    [InlineData("cmd-trimpley/trimpHi.dat", "cmd-mini", 1, 3)]
    public void The_warning_of_speed_does_not_flicker_on_a_real_survey(string file, string instrument, int fewest, int most)
    {
        var survey = Imaged.Read(Outside.Data($"surveys/{file}"), $$$"""{"rig":{"instrument":"{{{instrument}}}","height_m":0.1}}""");
        var soundings = PassReview.Of(survey.Passes[0], survey.Settings, null, ended: true).Soundings;

        bool[] warns = [.. Enumerable.Range(1, soundings.Count).Select(count => Progress.After(soundings, count) is { IsTooFast: true })];

        Assert.InRange(warns.Zip(warns.Skip(1)).Count(pair => pair is (false, true)), fewest, most);
    }
}
