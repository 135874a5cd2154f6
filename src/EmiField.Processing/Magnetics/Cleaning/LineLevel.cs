using EmiField.Processing.Locating;

namespace EmiField.Processing.Magnetics.Cleaning;

/// <summary>What a channel reads over the quiet ground of one line.</summary>
/// <param name="Time">Of the line's middle.</param>
/// <param name="Way">1 if the cart faced along the survey's axis, -1 against it, 0 across it.</param>
internal readonly record struct LineLevel(double Time, int Way, double Nt)
{
    const int FewestReadings = 12;

    /// <summary>A line shorter than this, and than a third of the others, may lie wholly within one anomaly.</summary>
    const double ShortMetres = 10;

    /// <summary>Null if the line is too short to have a level of its own.</summary>
    public static LineLevel? Of(SurveyLine line, Locator located, Layout? layout, Func<int, double> value)
    {
        var poses = located.Poses;
        double[] values = [.. Enumerable.Range(line.First, line.Last - line.First + 1)
            .Where(i => poses[i].IsOnLine).Select(value).Where(double.IsFinite)];
        if (values.Length < FewestReadings || line.Chord.Length < Math.Min(ShortMetres, (layout?.LineLengthMetres ?? 0) / 3))
            return null;
        var middle = (line.First + line.Last) / 2;
        return new(located.Pass.Times[middle], WayOf(poses[middle], layout), Quiet(values));
    }

    public static int WayOf(in Pose pose, Layout? layout) =>
        Math.Cos(pose.Heading - layout?.Azimuth ?? 0) is var along && Math.Abs(along) > 0.7 ? Math.Sign(along) : 0;

    /// <summary>Half the step between lines that follow each other in opposite ways; a steady drift cancels over three of them.</summary>
    public static double HeadingErrorNt(IReadOnlyList<LineLevel> lines)
    {
        var threes = Robust.Median(
            from three in lines.Zip(lines.Skip(1), lines.Skip(2))
            where three.First.Way == three.Third.Way && three.First.Way * three.Second.Way < 0
            select three.Second.Way * (three.Second.Nt - (three.First.Nt + three.Third.Nt) / 2) / 2);
        var ways = (Level(1) - Level(-1)) / 2;
        return double.IsFinite(threes) ? threes : double.IsFinite(ways) ? ways : 0;

        double Level(int way) => Robust.Median(lines.Where(line => line.Way == way).Select(line => line.Nt));
    }

    /// <summary>A second level that a quarter of the line holds, well apart from the first and near the one expected; or null.</summary>
    /// <remarks>A wall along half of a line is as flat as the ground beside it. Only the lines before tell which is which.</remarks>
    public static double? Rival(double[] values, double ownNt, double expectedNt, double noiseNt)
    {
        var (reach, centre) = (Math.Max(Math.Max(1, 3 * noiseNt), Math.Abs(ownNt - expectedNt) / 4), expectedNt);
        for (var round = 0; round < 3; round++)
            centre = Robust.Median(Near());
        return 4 * Near().Count() >= values.Length && Math.Abs(centre - ownNt) > 2 * reach ? centre : null;

        IEnumerable<double> Near() => values.Where(value => Math.Abs(value - centre) <= reach);
    }

    /// <summary>The median of the values near their densest half, so that a wall along the line does not pull it.</summary>
    static double Quiet(double[] values)
    {
        Array.Sort(values);
        var half = values.Length / 2;
        var start = Enumerable.Range(0, values.Length - half).MinBy(first => values[first + half] - values[first]);

        // The densest half of a normal scatter is 1.35 deviations wide, so this reaches 2.7 of them.
        var (centre, reach) = ((values[start] + values[start + half]) / 2, 2 * (values[start + half] - values[start]));
        return Robust.Median(values.Where(value => Math.Abs(value - centre) <= reach));
    }
}
