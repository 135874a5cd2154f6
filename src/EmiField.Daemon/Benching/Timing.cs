using System.Diagnostics;

namespace EmiField.Daemon.Benching;

internal static class Timing
{
    public static double Seconds(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    /// <summary>The least of some runs, after one to warm up.</summary>
    public static double BestSeconds(int runs, Action work)
    {
        work();
        return Enumerable.Range(0, runs).Min(_ => Seconds(work));
    }
}
