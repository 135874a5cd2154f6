using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

/// <summary>Flags readings over metal, with their flanks, and single readings that leap out of a quiet run.</summary>
internal static class Spikes
{
    const double Noises = 12;
    const double LeastPpm = 500;

    /// <summary>An anomaly in the ground reaches the readings beside it; a spike is this many times larger than their steps.</summary>
    const double Isolation = 4;

    public static void Flag(Locator located, MetalLimits metal)
    {
        var (pass, poses) = (located.Pass, located.Poses);
        for (var reading = 0; reading < poses.Count; reading++)
        {
            if (metal.AreExceeded(reading))
                FlagMetal(poses.Span, reading, pass.Rig.LengthMetres / 2);
        }
        var values = new float[poses.Count];
        foreach (var channel in pass.Rig.Channels)
        {
            foreach (var read in new Func<int, Channel, double>[] { pass.QuadraturePpm, pass.InPhasePpm })
            {
                for (var reading = 0; reading < values.Length; reading++)
                    values[reading] = (float)read(reading, channel);
                FlagIsolated(poses.Span, values, Math.Max(LeastPpm, Noises * Noise.Of(poses, i => values[i])));
            }
        }
    }

    static void FlagMetal(Span<Pose> poses, int reading, double reachMetres)
    {
        const int mostReadings = 50;
        poses[reading].Flags |= ReadingFlags.Metal;
        foreach (var direction in (ReadOnlySpan<int>)[-1, 1])
        {
            for (var i = reading + direction; i >= 0 && i < poses.Length && Math.Abs(i - reading) < mostReadings; i += direction)
            {
                if (!((Point.Of(poses[i]) - Point.Of(poses[reading])).Length < reachMetres))
                    break;
                poses[i].Flags |= ReadingFlags.Metal;
            }
        }
    }

    static void FlagIsolated(Span<Pose> poses, float[] values, double leastPpm)
    {
        for (var i = 2; i < values.Length - 2; i++)
        {
            var leap = Math.Abs(values[i] - (values[i - 1] + values[i + 1]) / 2);
            if (!(leap > leastPpm))
                continue;
            var around = Math.Max(
                Math.Abs(values[i - 1] - values[i + 1]),
                Math.Max(Math.Abs(values[i - 1] - values[i - 2]), Math.Abs(values[i + 1] - values[i + 2])));
            if (leap > Isolation * around)
                poses[i].Flags |= ReadingFlags.Spike;
        }
    }
}
