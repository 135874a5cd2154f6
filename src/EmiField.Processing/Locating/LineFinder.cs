using EmiField.Processing.Surveys;

namespace EmiField.Processing.Locating;

/// <summary>What counts as a line: any straight stretch of this length, and a much shorter one along the survey's axis.</summary>
internal readonly record struct LineRule(double ShortestMetres, double? AxisAzimuth)
{
    /// <summary>For a first look at a track.</summary>
    public static LineRule Unknown => new(3, null);
}

/// <summary>Numbers the lines of a track as it grows. A reading is in a turn until its stretch proves long and straight.</summary>
internal sealed class LineFinder(GrowingList<Pose> poses, LineRule rule)
{
    const double Straight = 25 * Math.PI / 180;
    const double AlongAxis = 15 * Math.PI / 180;
    const double ShortestAlongAxisMetres = 1.5;

    /// <summary>A line carries on after a swerve or a lost fix if it is picked up this far ahead at most.</summary>
    const double LongestBreakMetres = 15;

    int start = -1;
    int latest = -1;
    bool isLine;
    int line;
    (Point End, double Azimuth)? previousLine;

    /// <summary>Classifies the newest pose, and returns the first one that this changed.</summary>
    public int Advance()
    {
        var index = poses.Count - 1;
        ref var pose = ref poses[index];
        pose.Line = line;
        if (!pose.IsMoving)
            return index;
        if (start < 0 || Leaves(pose))
            (start, isLine) = (index, false);
        latest = index;

        var chord = Point.Of(pose) - Point.Of(poses[start]);
        var changed = index;
        if (!isLine
            && chord.Length
                >= (
                    Point.AngleBetweenAxes(chord.Azimuth, rule.AxisAzimuth ?? double.NaN) < AlongAxis
                        ? ShortestAlongAxisMetres
                        : rule.ShortestMetres))
        {
            line += Continues(Point.Of(poses[start]), chord.Azimuth) ? 0 : 1;
            for (var earlier = changed = start; earlier <= index; earlier++)
                poses[earlier] = poses[earlier] with { Line = line, Flags = poses[earlier].Flags & ~ReadingFlags.Turn };
            isLine = true;
        }
        if (isLine)
            previousLine = (Point.Of(pose), chord.Azimuth);
        else
            pose.Flags |= ReadingFlags.Turn;
        return changed;
    }

    bool Leaves(in Pose pose)
    {
        var chord = Point.Of(poses[latest]) - Point.Of(poses[start]);
        var azimuth = chord.Length < 1 ? poses[start].Course : chord.Azimuth;
        var step = Point.Of(pose) - Point.Of(poses[latest]);
        return Point.AngleBetween(pose.Course, azimuth) > Straight
            || (step.Length > 1 && Point.AngleBetween(step.Azimuth, azimuth) > 2 * Straight);
    }

    bool Continues(Point from, double azimuth)
    {
        if (previousLine is not var (end, before) || Point.AngleBetween(azimuth, before) > Straight)
            return false;
        var (along, across) = (Point.Towards(before).Dot(from - end), Point.Towards(before).Cross(from - end));
        return along is > -1 and < LongestBreakMetres && Math.Abs(across) < 1 + along / 2;
    }
}
