using System.Diagnostics;

namespace EmiField.Simulators.Playing;

/// <summary>Runs cables in real time or faster, from when a program opens their ports.</summary>
/// <param name="cables">By the device's name.</param>
internal sealed class Player(IReadOnlyDictionary<string, Cable> cables, double speed)
{
    static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(2);

    /// <summary>Once one port is open, the others are waited for this long.</summary>
    static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(3);

    /// <summary>Opening a port takes several steps, and closing one loses what has not been read.</summary>
    static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    /// <param name="recorded">Bytes to send, in order of time, beside what the cables' own devices say.</param>
    /// <param name="lastSeconds">When the devices stop.</param>
    public async Task PlayAsync(
        IEnumerable<(double Seconds, string Device, byte[] Bytes)> recorded, double lastSeconds, CancellationToken cancel)
    {
        await WaitForReadersAsync(cancel);
        using var next = recorded.TakeWhile(sent => sent.Seconds <= lastSeconds).GetEnumerator();
        var (more, speaks) = (next.MoveNext(), cables.Values.Any(cable => cable.Device is not null));
        var (seconds, ticked) = (0.0, Stopwatch.GetTimestamp());
        while (more || (speaks && seconds < lastSeconds) || cables.Values.Any(cable => !cable.IsIdle))
        {
            await Task.Delay(Tick, cancel);

            // After a stall the walk slips, rather than sending a burst that no instrument could.
            var before = ticked;
            seconds += speed * Math.Min(Stopwatch.GetElapsedTime(before, ticked = Stopwatch.GetTimestamp()).TotalSeconds, 0.05);
            for (; more && next.Current.Seconds <= seconds; more = next.MoveNext())
                cables.GetValueOrDefault(next.Current.Device)?.Send(next.Current.Seconds, next.Current.Bytes);
            foreach (var cable in cables.Values)
            {
                cable.Speak(Math.Min(seconds, lastSeconds));
                cable.Deliver(seconds);
            }
        }
        await Task.Delay(Grace, cancel);
    }

    async Task WaitForReadersAsync(CancellationToken cancel)
    {
        while (!cables.Values.Any(cable => cable.Port.HasReader))
            await Task.Delay(10 * Tick, cancel);
        var first = Stopwatch.GetTimestamp();
        while (!cables.Values.All(cable => cable.Port.HasReader) && Stopwatch.GetElapsedTime(first) < LongestWait)
            await Task.Delay(10 * Tick, cancel);
        await Task.Delay(Grace, cancel);
    }
}
