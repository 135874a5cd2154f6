using EmiField.Acquisition.Recording;

namespace EmiField.Simulators.Playing;

/// <summary>The bytes of a recording, timed from the first of them.</summary>
internal static class Playback
{
    /// <summary>A survey may have been resumed days later.</summary>
    const double LongestPauseSeconds = 10;

    public static IEnumerable<(double Seconds, string Device, byte[] Bytes)> Of(IEnumerable<Entry> entries)
    {
        var (seconds, restarted) = (0.0, false);
        Entry? last = null;
        foreach (var entry in entries)
        {
            restarted |= entry.Sequence == 0;
            if (entry.Device is not { } device)
                continue;
            seconds += Math.Clamp(1e-9 * (entry.Time - (last ?? entry).Time), 0, restarted ? LongestPauseSeconds : double.MaxValue);
            (last, restarted) = (entry, false);
            yield return (seconds, device, entry.Data);
        }
    }
}
