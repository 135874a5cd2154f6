using System.Text;

namespace EmiField.Acquisition.Links;

/// <summary>What happens on a link. Calls come one at a time and must not block.</summary>
internal sealed record LinkListener(Action<byte[]> Received, Action<byte[]> Sent, Action<LinkState> Changed);

/// <param name="Problem">Why the link is down: the cause and the fix.</param>
internal sealed record LinkState(bool Connected, string? Problem = null);

/// <summary>Reads one device until it is cancelled, and opens the link again whenever it fails or falls silent.</summary>
internal sealed class DeviceLink(LinkAddress address, string? startCommand, LinkListener listener)
{
    static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(250);
    static readonly TimeSpan LongestOpen = TimeSpan.FromSeconds(3);
    static readonly TimeSpan LongestClose = TimeSpan.FromMilliseconds(500);

    LinkState? state;

    /// <summary>Longer than a DualEM's slowest period. A Bluetooth port that lost its device gives no error, only silence.</summary>
    public TimeSpan LongestSilence { get; init; } = TimeSpan.FromSeconds(12);

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ReadUntilFailureAsync(stop);
            }
            catch (Exception error) when (error is InputException or IOException or InvalidOperationException or TimeoutException
                or UnauthorizedAccessException or OperationCanceledException)
            {
                if (stop.IsCancellationRequested)
                    return;
                Change(new(false, error switch
                {
                    InputException => error.Message,
                    OperationCanceledException => "The device does not answer. Check its power and cable.",
                    _ => "The connection was lost. Check the cable.",
                }));
            }
            await Task.Delay(RetryAfter, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <remarks>After one failed read a serial stream hangs on the next, so it is never used again.</remarks>
    async Task ReadUntilFailureAsync(CancellationToken stop)
    {
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(stop);
        watchdog.CancelAfter(LongestOpen);
        var stream = await address.OpenAsync(watchdog.Token);
        try
        {
            Change(new(true));
            if (startCommand is { Length: > 0 })
            {
                var command = Encoding.Latin1.GetBytes(startCommand);
                await stream.WriteAsync(command, watchdog.Token);
                listener.Sent(command);
            }
            var buffer = new byte[4096];
            while (true)
            {
                watchdog.CancelAfter(LongestSilence);
                var count = await stream.ReadAsync(buffer, watchdog.Token);
                if (count == 0)
                    throw new EndOfStreamException();
                listener.Received(buffer[..count]);
            }
        }
        finally
        {
            // Closing an unplugged port can hang too.
            await Task.Run(stream.Dispose, CancellationToken.None)
                .WaitAsync(LongestClose, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    void Change(LinkState next)
    {
        if (next != state)
            listener.Changed(state = next);
    }
}
