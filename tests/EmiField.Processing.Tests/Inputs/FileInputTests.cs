using EmiField.Processing.Export;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Tests.Inputs;

public sealed class FileInputTests
{
    [Theory]
    [InlineData("surveys/cmd-h2/eca-map-hi.DAT", "cmd-mini-6l", 8187, 180, 205)]
    [InlineData("surveys/cmd-trimpley/trimpHi.dat", "cmd-mini", 1872, 87, 64)]
    [InlineData("surveys/cmd-covercrop/coverCropLo.dat", "cmd-mini", 30, 0, 29)]
    [InlineData("surveys/dualem-proefhoeve/proefhoeve_21HS_raw.csv", "dualem-21hs", 27_374, 102, 118)]
    [InlineData("surveys/dualem-middelkerke/middelkerke_421S_raw.csv", "dualem-421s", 30_154, 330, 390)]
    [InlineData("surveys/mag-geophpy/Mag_ex1.dat", "magnetometer-pair", 12_450, 58, 50)]
    [InlineData("surveys/mag-zolizard/Block1.stn", "magnetometer-pair", 18_265, 82.5, 30)]
    [InlineData("surveys/mag-fm256-1401/test_c.CMD", "gradiometer", 56_000, 100, 139)]
    public void A_real_survey_is_placed_over_the_ground_that_it_covers(string path, string profile, int count, double east, double north)
    {
        var survey = Read(Outside.Data(path));
        var pass = Assert.Single(survey.Passes.Concat(survey.MagneticPasses));
        var placed = Bench.Located(pass).Where(pose => pose.IsPlaced).ToList();
        Assert.Equal((profile, count), (pass.Rig.Profile.Name, pass.Count));
        Assert.InRange(placed.Count, 0.98 * count, count);
        Assert.Equal(east, placed.Max(pose => pose.Easting) - placed.Min(pose => pose.Easting), 0.04 * east);
        Assert.Equal(north, placed.Max(pose => pose.Northing) - placed.Min(pose => pose.Northing), 0.04 * north);
    }

    [Fact]
    public void What_a_CMD_file_does_not_say_is_assumed_aloud() => Assert.Contains(
        "Assumed --instrument cmd-mini --mode vcp --height 0.1 --scale f0m",
        Read(Outside.Data("surveys/cmd-trimpley/trimpLo.dat")).Warnings[0]);

    [Fact]
    public void An_EM38_log_has_a_pass_for_each_way_its_boom_was_held() => Assert.Equal(
        [(3162, "hcp1"), (2, "vcp1")],
        Read(Outside.Data("captures/geonics/em38_demo.N38")).Passes.Select(pass => (pass.Count, pass.Rig.Channels[1].Name)));

    [Fact]
    public void A_position_that_repeats_until_the_next_fix_is_no_standstill()
    {
        using var scratch = new Scratch();
        var rows = Enumerable.Range(0, 40).Select(row => $"{row / 2},0,{row / 2.0},1.5\n");
        var poses = Bench.Located(Read(scratch.Write("walk.csv", "easting,northing,time,nT\n" + string.Concat(rows))).MagneticPasses[0]);
        Assert.All(poses.Index(), pose => Assert.Equal(pose.Index / 2.0, pose.Item.Easting, 1e-6));
    }

    [Fact]
    public void Two_days_in_one_table_keep_their_own_positions_though_their_times_overlap()
    {
        using var scratch = new Scratch();
        var rows = Enumerable.Range(0, 80).Select(row => $"{row % 40},{row / 40},{row % 40 + 10 * (row / 40)},1.5\n");
        var passes = Read(scratch.Write("days.csv", "x,y,t,nT\n" + string.Concat(rows))).MagneticPasses;
        Assert.Equal(["days.csv", "days.csv part 2"], passes.Select(pass => pass.Name));
        Assert.Equal(
            Enumerable.Range(0, 80).Select(row => (row % 40, row / 40)),
            passes.SelectMany(Bench.Located).Select(pose => ((int)Math.Round(pose.Easting), (int)Math.Round(pose.Northing))));
    }

    [Theory]
    [InlineData("trimpLo.dat", true)]
    [InlineData("trimpHi.dat", false)]
    public void Only_a_CMD_in_Lo_is_doubted_for_its_sign(string name, bool doubted) =>
        Assert.Equal(doubted, Read(Outside.Data($"surveys/cmd-trimpley/{name}")).Warnings.Exists(warning => warning.Contains("in Lo")));

    static Survey Read(string path) => BatchRun.Read([SurveyInput.Open(path, SettingsLayers.None)], CancellationToken.None);
}
