using System.Diagnostics;

namespace EmiField.Acquisition.Recording;

/// <summary>Stamps and numbers all that happens, and hands it on in one order: to the recorder first.</summary>
/// <remarks>Time is UTC at the start plus monotonic time, so a host clock that steps leaves no mark on it.</remarks>
/// <param name="sinks">Called under a lock; they must only queue the entry.</param>
internal sealed class Journal(params Action<Entry>[] sinks)
{
    readonly Lock gate = new();
    readonly long startTicks = Stopwatch.GetTimestamp();
    readonly long startNanoseconds = (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;
    uint sequence;

    /// <summary>Nanoseconds since 1970.</summary>
    public long Now => startNanoseconds + Stopwatch.GetElapsedTime(startTicks).Ticks * TimeSpan.NanosecondsPerTick;

    public void Write(string topic, byte[] data)
    {
        lock (gate)
        {
            var entry = new Entry(topic, Now, sequence++, data);
            foreach (var sink in sinks)
                sink(entry);
        }
    }
}
