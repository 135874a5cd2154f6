using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Tests.Locating;

/// <summary>
/// Fixes come each second and readings ten times as often, on a walk due east at a metre a second unless a test says otherwise.
/// </summary>
public class LocatorTests
{
    [Fact]
    public void A_reading_lies_between_its_fixes_by_time()
    {
        var pose = Locate(Eastwards(20))[53];

        Assert.Equal((5.3, 0, 90), (Math.Round(pose.Easting, 6), pose.Northing, pose.HeadingDegrees));
        Assert.True(pose.IsClean);
    }

    [Fact]
    public void The_antennas_offset_turns_with_the_cart()
    {
        var pose = Locate(Eastwards(20), new() { AntennaForwardM = 2, AntennaRightM = 0.5, AntennaHeightM = 1.5 })[100];

        Assert.Equal((8, 0.5, 8.5f), (Math.Round(pose.Easting, 5), Math.Round(pose.Northing, 5), pose.ElevationMetres));
    }

    [Fact]
    public void A_pulled_cart_keeps_its_fixed_heading() =>
        Assert.Equal(270, Locate(Eastwards(20), new() { FixedHeadingDeg = 270 })[100].HeadingDegrees);

    [Fact]
    public void A_long_gap_in_positions_is_not_bridged()
    {
        var poses = Locate(Eastwards(30).Where(fix => fix.Time is < 10 or > 20));

        Assert.Equal(ReadingFlags.NoPosition, poses[150].Flags);
        Assert.True(poses[50].IsClean && poses[250].IsClean);
    }

    [Fact]
    public void A_wild_fix_places_no_reading()
    {
        var poses = Locate(Eastwards(30).Select(fix => fix.Time == 15 ? fix with { Northing = 1e6 } : fix));

        Assert.All(poses.Where(pose => pose.IsPlaced), pose => Assert.Equal(0, pose.Northing));
        Assert.True(poses[150].Flags.HasFlag(ReadingFlags.PositionJump));
    }

    [Fact]
    public void Standing_still_a_poor_fix_and_tilt_are_flagged()
    {
        var fixes = Eastwards(40)
            .Select(fix => fix with { Easting = fix.Time - Math.Clamp(fix.Time - 10, 0, 10), Hdop = fix.Time == 30 ? 9 : 1 });
        var poses = Locate(fixes, tiltedAt: 350);

        Assert.Equal(
            [ReadingFlags.Standing, ReadingFlags.PoorFix, ReadingFlags.Tilt],
            [poses[150].Flags, poses[300].Flags, poses[350].Flags]);
    }

    [Fact]
    public void Lines_turns_azimuth_and_spacing_are_found_from_the_track()
    {
        var review = new Fixtures.Walked(new(new(30, 0, []), Fixtures.Walked.Zigzag(15, 5, 1))).Review();

        Assert.Equal((6, 72), (review.Layout!.Lines.Count, Math.Round(double.RadiansToDegrees(review.Layout.Azimuth))));
        Assert.Equal(1, review.Layout.SpacingMetres!.Value, 0.02);
        Assert.Contains(review.Soundings.Poses.Span.ToArray(), pose => pose.Flags == ReadingFlags.Turn);
    }

    static IEnumerable<Fix> Eastwards(int seconds) =>
        Enumerable.Range(0, seconds + 1).Select(time => new Fix(time, time, 0, 10, FixQuality.RtkFixed, 1));

    static Pose[] Locate(IEnumerable<Fix> fixes, RigSettings? rig = null, int tiltedAt = -1)
    {
        var pass = new Pass("test", new(ProfileCatalogue.Find("dualem-21s"), rig ?? new(), null, _ => { }), new());
        foreach (var fix in fixes)
            pass.Walk.Fixes.Add(fix);
        for (var reading = 0; reading < 10 * pass.Walk.Fixes.Span[^1].Time; reading++)
            pass.Add(reading / 10.0, new float[8], new(20, 0, reading == tiltedAt ? 12 : 0));
        var locator = new Locator(pass, 0, LineRule.Unknown);
        locator.CatchUp(ended: true);
        return locator.Poses.Span.ToArray();
    }
}
