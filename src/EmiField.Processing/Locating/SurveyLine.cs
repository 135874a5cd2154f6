namespace EmiField.Processing.Locating;

/// <summary>The readings from <paramref name="First"/> to <paramref name="Last"/> of a pass, and the step from one to the other.</summary>
internal sealed record SurveyLine(int Number, int First, int Last, Point Chord)
{
    public static List<SurveyLine> Of(ReadOnlySpan<Pose> poses)
    {
        List<SurveyLine> lines = [];
        for (var first = 0; first < poses.Length; first++)
        {
            if (!poses[first].IsOnLine)
                continue;
            var last = first;
            for (var next = first; next < poses.Length && poses[next].Line == poses[first].Line; next++)
                last = poses[next].IsOnLine ? next : last;
            lines.Add(new(poses[first].Line, first, last, Point.Of(poses[last]) - Point.Of(poses[first])));
            first = last;
        }
        return lines;
    }
}
