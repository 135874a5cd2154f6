using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics.Cleaning;

/// <summary>The cleaned channels of a magnetometer's pass. Between reviews they grow, and each line is closed as it ends.</summary>
internal sealed class Fields
{
    /// <summary>A line has ended when the cart has made under a quarter of its usual way along it for this long.</summary>
    const double HaltSeconds = 0.15;

    readonly Locator located;
    volatile int closed;

    /// <param name="ended">Whether the pass is complete, and so its last line.</param>
    public Fields(Locator located, Layout? layout, Survey survey, bool ended)
    {
        var settings = survey.Settings;
        var poses = (this.located = located).Poses;
        Station = BaseRecord.For(located.Pass, survey.MagneticPasses);
        Channels = [.. FieldCorrector.AllOf(located, layout, settings.Magnetics, Station)
            .Select(corrector => new CleanField(corrector, located, layout, settings))];
        MapsTurns = 2 * Robust.Sample(poses.Count).Count(i => poses[i].IsOnLine) < Robust.Sample(poses.Count).Count(i => poses[i].IsMoving);
        CatchUp();
        Close(poses.Count);
        closed = ended || poses.Count == 0 ? closed : StartOfLine(poses.Count - 1);
    }

    public IReadOnlyList<CleanField> Channels { get; }

    public BaseRecord? Station { get; }

    /// <summary>A sensor swings in a turn, so turns are mapped only if most of the walk is not straight.</summary>
    public bool MapsTurns { get; }

    /// <summary>The readings before this one are levelled and despiked.</summary>
    public int Closed => closed;

    public bool Maps(in Pose pose) => pose.IsMapped && (MapsTurns || pose.IsOnLine);

    public void CatchUp()
    {
        foreach (var channel in Channels)
            channel.CatchUp();
    }

    /// <summary>Closes the lines that have ended, and returns the readings that this changed.</summary>
    /// <param name="isIdle">Whether the readings have stopped coming, which ends a line too.</param>
    public (int First, int End) CloseEnded(bool isIdle)
    {
        var count = located.Poses.Count;
        var end = count == closed || isIdle || HasHalted(count - 1) ? count : StartOfLine(count - 1);
        var isNews = false;
        for (var i = closed; i < end && !isNews; i++)
            isNews = Maps(located.Poses[i]);
        return isNews ? (Close(end), end) : default;
    }

    int Close(int end)
    {
        var first = closed < end ? StartOfLine(closed) : end;
        for (int start = first, next = first + 1; next <= end; next++)
        {
            if (next < end && located.Poses[next].Line == located.Poses[start].Line)
                continue;
            foreach (var channel in Channels)
                channel.Close(start, next);
            start = next;
        }
        closed = end;
        return first;
    }

    int StartOfLine(int reading)
    {
        while (reading > 0 && located.Poses[reading - 1].Line == located.Poses[reading].Line)
            reading--;
        return reading;
    }

    /// <summary>A turn is flagged only once it is well under way, so the cart's progress along its line is watched as well.</summary>
    bool HasHalted(int latest)
    {
        var (poses, times, start) = (located.Poses, located.Pass.Times, StartOfLine(latest));
        if (!poses[latest].IsOnLine)
            return true;
        var earlier = latest;
        while (earlier > start && times[latest] - times[earlier] < HaltSeconds)
            earlier--;
        Point chord = Point.Of(poses[latest]) - Point.Of(poses[start]), step = Point.Of(poses[latest]) - Point.Of(poses[earlier]);
        return 4 * step.Dot(chord) * (times[latest] - times[start]) < chord.Dot(chord) * (times[latest] - times[earlier]);
    }
}
