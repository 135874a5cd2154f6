using System.Net.Sockets;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Links;

/// <summary>What happens on a link. Calls come one at a time and must not block.</summary>
internal sealed record LinkListener(Action<byte[]> Received, Action<byte[]> Sent, Action<LinkState> Changed);

/// <param name="Problem">Why the link is down: the cause and the fix.</param>
internal sealed record LinkState(bool Connected, string? Problem = null);

/// <summary>Reads one device until it is cancelled, and opens the link again whenever it fails or falls silent.</summary>
internal sealed class DeviceLink(LinkAddress address, Profile profile, LinkListener listener)
{
    static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(250);
    static readonly TimeSpan LongestOpen = TimeSpan.FromSeconds(3);
    static readonly TimeSpan LongestClose = TimeSpan.FromMilliseconds(500);

    LinkState? state;

    /// <summary>Longer than a DualEM's slowest period. A Bluetooth port that lost its device gives no error, only silence.</summary>
    public TimeSpan LongestSilence { get; init; } = TimeSpan.FromSeconds(12);

    /// <summary>The folder of the names that follow a USB adapter.</summary>
    public string StableNames { get; init; } = PortList.StableNames;

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await ReadUntilFailureAsync(stop);
            }
            catch (Exception error) when (error is InputException or IOException or InvalidOperationException or TimeoutException
                or UnauthorizedAccessException or OperationCanceledException or SocketException)
            {
                if (stop.IsCancellationRequested)
                    return;
                Change(new(false, error switch
                {
                    InputException => error.Message,
                    OperationCanceledException or TimeoutException => "The device does not answer. Check its power and cable.",
                    _ => "The connection was lost. Check the cable.",
                }));

                // A quiet device may speak again at any moment, and what it sends to a closed port is lost.
                if (error is SilenceException)
                    continue;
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
            // An adapter that is plugged in again may get another number, and another device may get this one's.
            if (address is SerialAddress serial)
                address = serial with { Port = PortList.StableName(serial.Port, StableNames) };
            Change(new(true));
            var wire = new Wire(stream, listener, stop);
            await (profile.Driver == DriverKind.Geocom ? PollAsync(wire, stop) : ListenAsync(wire));
        }
        finally
        {
            // Closing an unplugged port can hang too.
            await Task.Run(stream.Dispose, CancellationToken.None)
                .WaitAsync(LongestClose, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    async Task ListenAsync(Wire wire)
    {
        if (profile.StartCommand is { Length: > 0 } command)
            await wire.SendAsync(command);
        while (true)
        {
            // Opening a file or a UDP port again would mend nothing, and could lose bytes.
            if (await wire.ReceiveAsync(LongestSilence) is [] && address.CanSend)
                throw new SilenceException();
        }
    }

    async Task PollAsync(Wire wire, CancellationToken stop)
    {
        await new GeocomPoller(wire, stop).RunAsync(TimeSpan.FromSeconds(profile.ListenFirstS));
        Change(new(false, "Another device than a GeoCOM total station is on this port, so nothing is sent to it. "
            + "Check the port and baud rate."));
        while (true)
            await wire.ReceiveAsync(Timeout.InfiniteTimeSpan);
    }

    void Change(LinkState next)
    {
        if (next != state)
            listener.Changed(state = next);
    }

    sealed class SilenceException : TimeoutException;
}
