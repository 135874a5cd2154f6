using EmiField.Acquisition.Drivers;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Locating;

/// <summary>The antenna's path: fixes joined into runs, which break at gaps and jumps. It never interpolates across a break.</summary>
internal sealed class Track(GrowingList<Fix> fixes)
{
    /// <summary>A gap is this many usual intervals between fixes, and at least as many seconds.</summary>
    const double GapIntervals = 3.5;

    /// <summary>Directions come from fixes this far apart, so that a receiver's jitter does not swing them.</summary>
    const double WaypointMetres = 0.5;

    const double StandingBelowMetresPerSecond = 0.125;
    const double FastestMetresPerSecond = 15;
    const double PoorHdop = 5;

    /// <summary>A run with fewer fixes that begins or ends in a jump is itself the fault.</summary>
    const int FewestTrustedFixes = 5;

    readonly List<Run> runs = [];
    readonly List<int> waypoints = [];
    readonly float[] intervals = new float[9];
    readonly int[] qualityCounts = new int[Enum.GetValues<FixQuality>().Length];
    int taken;
    double speed = FastestMetresPerSecond;
    int run;
    int fix;
    int waypoint;

    public double LastTime => taken == 0 ? double.NegativeInfinity : fixes[taken - 1].Time;

    /// <summary>Takes in the fixes that have come since the last call.</summary>
    public void CatchUp()
    {
        for (var count = fixes.Count; taken < count; taken++)
        {
            qualityCounts[(int)fixes[taken].Quality]++;
            var (broken, jumped, interval) = taken == 0 ? (true, false, 1) : Step();
            if (broken)
            {
                if (jumped)
                    runs[^1].TouchesJump = true;
                runs.Add(new() { First = taken, FirstWaypoint = waypoints.Count, TouchesJump = jumped, FollowsJump = jumped });
            }
            if (broken || (Place(taken) - Place(waypoints[^1])).Length >= WaypointMetres)
                waypoints.Add(taken);
            (runs[^1].Last, runs[^1].LastWaypoint, runs[^1].Interval) = (taken, waypoints.Count - 1, interval);
        }
    }

    /// <summary>The antenna at a time. Calls are cheap when their times rise.</summary>
    /// <param name="reachSeconds">How far past a run's end to extrapolate, on top of one interval between fixes.</param>
    public Pose At(double time, double reachSeconds)
    {
        if (runs.Count == 0 || double.IsNaN(time))
            return Pose.Nowhere(ReadingFlags.NoPosition);
        if (FindRun(time, reachSeconds) is { } why)
            return Pose.Nowhere(why);
        var current = runs[run];
        fix = Math.Clamp(fix, current.First, Math.Max(current.First, current.Last - 1));
        while (fix > current.First && fixes[fix].Time > time)
            fix--;
        while (fix + 1 < current.Last && fixes[fix + 1].Time <= time)
            fix++;
        Fix from = fixes[fix], to = fixes[Math.Min(fix + 1, current.Last)];
        var share = to.Time > from.Time ? (time - from.Time) / (to.Time - from.Time) : 0;
        var (course, standing) = Motion(current);
        var flags = (standing ? ReadingFlags.Standing : 0) | (IsPoor(from) || IsPoor(to) ? ReadingFlags.PoorFix : 0)
            | (current.TouchesJump && current.Last - current.First + 1 < FewestTrustedFixes ? ReadingFlags.PositionJump : 0);
        var place = Place(fix) + (new Point(to.Easting, to.Northing) - Place(fix)) * share;

        // The last step alone may be a few milliseconds of jitter, so the ends are extended at the pace of the last metre.
        if (share is < 0 or > 1)
            place = Extend(current, time);
        return new(
            place.Easting,
            place.Northing,
            float.Lerp(from.ElevationMetres, to.ElevationMetres, (float)Math.Clamp(share, 0, 1)),
            course,
            course,
            0,
            flags);
    }

    Point Place(int index) => new(fixes[index].Easting, fixes[index].Northing);

    (bool Broken, bool Jumped, double Interval) Step()
    {
        var elapsed = fixes[taken].Time - fixes[taken - 1].Time;
        intervals[(taken - 1) % intervals.Length] = (float)Math.Abs(elapsed);
        var interval = Math.Min(Robust.Median(intervals.AsSpan(0, Math.Min(taken, intervals.Length))), 10);
        if (elapsed < 0 || elapsed > GapIntervals * Math.Max(taken < 3 ? 1 : interval, 1))
            return (true, false, interval);
        var (distance, allowed) = ((Place(taken) - Place(taken - 1)).Length, Math.Max(elapsed, Math.Max(interval, 1e-3)));
        var jumped = distance > 0.75 + (3 + 2 * speed) * allowed;
        speed = jumped ? Math.Min(FastestMetresPerSecond, speed + 0.5) : double.Lerp(speed, distance / allowed, 0.2);
        return (jumped, jumped, interval);
    }

    /// <summary>Moves to the run that holds a time, or says why none does.</summary>
    ReadingFlags? FindRun(double time, double reachSeconds)
    {
        while (run + 1 < runs.Count && !Holds(runs[run]) && (fixes[runs[run + 1].First].Time <= time || ClockRestarts(time)))
            run++;
        while (run > 0 && time < fixes[runs[run].First].Time && fixes[runs[run - 1].Last].Time < fixes[runs[run].First].Time)
            run--;
        if (Holds(runs[run]))
            return null;
        var after = time - fixes[runs[run].Last].Time;
        if (after > 0 && run + 1 < runs.Count)
        {
            if (runs[run + 1].FollowsJump)
                return ReadingFlags.PositionJump;
            if (Math.Abs(fixes[runs[run + 1].First].Time - time) < after)
                run++;
        }
        var outside = Math.Max(fixes[runs[run].First].Time - time, time - fixes[runs[run].Last].Time);
        return outside <= Math.Min(runs[run].Interval, 1) + reachSeconds ? null : ReadingFlags.NoPosition;

        bool Holds(Run candidate) => time >= fixes[candidate.First].Time && time <= fixes[candidate.Last].Time;

        // In a table joined from two days, time runs backwards from one run to the next.
        bool ClockRestarts(double now) =>
            fixes[runs[run + 1].First].Time < fixes[runs[run].Last].Time && now < fixes[runs[run].First].Time - reachSeconds - 1;
    }

    Point Extend(Run current, double time)
    {
        var (end, inner) = time < fixes[current.First].Time
            ? (current.First, current.FirstWaypoint + 2 <= current.LastWaypoint ? waypoints[current.FirstWaypoint + 2] : current.Last)
            : (current.Last, waypoints[Math.Max(current.FirstWaypoint, current.LastWaypoint - 2)]);
        var span = fixes[end].Time - fixes[inner].Time;
        return span == 0 ? Place(end) : Place(end) + (Place(end) - Place(inner)) * ((time - fixes[end].Time) / span);
    }

    /// <summary>The course over the waypoints round the present fix, and whether the cart stands.</summary>
    (float Course, bool Standing) Motion(Run current)
    {
        if (current.FirstWaypoint == current.LastWaypoint)
            return (float.NaN, true);
        waypoint = Math.Clamp(waypoint, current.FirstWaypoint, current.LastWaypoint);
        while (waypoints[waypoint] > fix)
            waypoint--;
        while (waypoint < current.LastWaypoint && waypoints[waypoint + 1] <= fix)
            waypoint++;
        var (from, to) = (Waypoint(waypoint), Waypoint(waypoint + 1));
        var (length, dwell) = ((Place(to) - Place(from)).Length, fixes[to].Time - fixes[from].Time);
        var reach = length > 6 * WaypointMetres ? 0 : 1;
        var chord = Place(Waypoint(waypoint + 1 + reach)) - Place(Waypoint(waypoint - reach));
        return ((float)chord.Azimuth, Math.Max(length, WaypointMetres) < StandingBelowMetresPerSecond * dwell && to - from > 2);

        int Waypoint(int index) => index > current.LastWaypoint ? current.Last : waypoints[Math.Max(index, current.FirstWaypoint)];
    }

    /// <summary>A fix is poor in itself, or beside the RTK that most of the walk had.</summary>
    bool IsPoor(in Fix candidate) => candidate.Quality == FixQuality.Estimated || candidate.Hdop > PoorHdop
        || (candidate.Quality is > FixQuality.Unknown and < FixQuality.RtkFixed && 2 * qualityCounts[(int)FixQuality.RtkFixed] > taken);

    sealed class Run
    {
        public int First { get; init; }

        public int Last { get; set; }

        public int FirstWaypoint { get; init; }

        public int LastWaypoint { get; set; }

        public bool FollowsJump { get; init; }

        public bool TouchesJump { get; set; }

        /// <summary>The usual time between its fixes.</summary>
        public double Interval { get; set; }
    }
}
