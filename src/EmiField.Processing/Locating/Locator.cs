using EmiField.Acquisition.Profiles;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Locating;

/// <summary>Gives each reading of a pass its pose, from the fixes on either side of it in time.</summary>
internal sealed class Locator
{
    /// <summary>A reading waits for a later fix until readings this much newer have come.</summary>
    const double LongestWaitSeconds = 4;

    const double SteepestDegrees = 10;

    readonly Track track;
    readonly LineFinder lines;
    float lastHeading = float.NaN;

    /// <param name="lagSeconds">How long after passing a place the instrument reports it.</param>
    public Locator(Pass pass, double lagSeconds, LineRule rule)
    {
        (Pass, LagSeconds) = (pass, lagSeconds);
        Poses = new(pass.Count + pass.Count / 16);
        track = new(pass.Walk.Fixes);
        lines = new(Poses, rule);
    }

    public Pass Pass { get; }

    public double LagSeconds { get; }

    public GrowingList<Pose> Poses { get; }

    /// <summary>Locates the readings that can be by now, and returns the first pose that is new or changed.</summary>
    /// <param name="ended">Whether no more fixes will come, so that there is no point in waiting for one.</param>
    public int CatchUp(bool ended)
    {
        var times = Pass.Times.Span;
        track.CatchUp();
        var changed = Poses.Count;
        var setAside = Poses.Count < times.Length ? SetAside(Pass.Walk.Actions) : [];
        for (var index = Poses.Count; index < times.Length; index++)
        {
            if (!ended && times[index] - LagSeconds > track.LastTime && Math.Abs(times[^1] - times[index]) < LongestWaitSeconds)
                break;
            var pose = BoomCentre(track.At(times[index] - LagSeconds, Math.Abs(LagSeconds)));
            if (IsTilted(Pass.Housekeeping[index], Pass.Rig))
                pose.Flags |= ReadingFlags.Tilt;
            foreach (var (period, flag) in setAside)
                pose.Flags |= period.Holds(times[index]) ? flag : 0;
            Poses.Add(pose);
            changed = Math.Min(changed, lines.Advance());
        }
        return changed;
    }

    /// <summary>Whether pitch or roll is too far from level, or for a rolled boom from a right angle.</summary>
    public static bool IsTilted(Housekeeping state, Rig rig) => Math.Abs(state.PitchDeg) > SteepestDegrees
        || Math.Abs(Math.Abs(state.RollDeg) - (rig.Settings.Mode == BoomMode.Vcp ? 90 : 0)) > SteepestDegrees;

    static (Period Period, ReadingFlags Flag)[] SetAside(ActionLog actions) =>
    [
        .. from period in actions.Activities.Concat(actions.Discards)
           let flag = period.Action.Kind switch
           {
               ActionKind.Pause => ReadingFlags.Paused,
               ActionKind.Discard => ReadingFlags.Discarded,
               ActionKind.Height => ReadingFlags.Raised,
               ActionKind.BaseStation => ReadingFlags.Standing,
               _ => ReadingFlags.None,
           }
           where flag != ReadingFlags.None
           select (period, flag),
    ];

    Pose BoomCentre(Pose antenna)
    {
        var rig = Pass.Rig.Settings;
        if (double.IsNaN(antenna.Easting))
            return antenna;
        var heading = rig.FixedHeadingDeg is { } degrees ? (float)double.DegreesToRadians(degrees)
            : !antenna.IsMoving && !float.IsNaN(lastHeading) ? lastHeading
            : antenna.Course;
        lastHeading = heading;
        var centre = Point.Of(antenna);
        if (!float.IsNaN(heading))
            centre -= Point.Towards(heading) * rig.AntennaForwardM + Point.Towards(heading + Math.PI / 2) * rig.AntennaRightM;
        return antenna with
        {
            Easting = centre.Easting,
            Northing = centre.Northing,
            ElevationMetres = antenna.ElevationMetres - (float)rig.AntennaHeightM,
            Heading = heading,
        };
    }
}
