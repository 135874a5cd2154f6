using System.Text;

namespace EmiField.Acquisition.Links;

/// <summary>An open link. Every byte that passes it, either way, is told to the listener.</summary>
internal sealed class Wire(Stream stream, LinkListener listener, CancellationToken stop)
{
    static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(3);

    /// <summary>Holds the largest datagram.</summary>
    readonly byte[] buffer = new byte[1 << 16];

    /// <summary>The next bytes, or none if none come in time.</summary>
    public async Task<byte[]> ReceiveAsync(TimeSpan patience)
    {
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(stop);
        watchdog.CancelAfter(patience);
        try
        {
            var bytes = buffer[..await stream.ReadAsync(buffer, watchdog.Token)];
            listener.Received(bytes.Length > 0 ? bytes : throw new EndOfStreamException());
            return bytes;
        }
        catch (OperationCanceledException) when (!stop.IsCancellationRequested)
        {
            return [];
        }
    }

    /// <summary>Does nothing on a link that only receives.</summary>
    public async Task SendAsync(string text)
    {
        if (!stream.CanWrite)
            return;
        using var watchdog = CancellationTokenSource.CreateLinkedTokenSource(stop);
        watchdog.CancelAfter(LongestWrite);
        var bytes = Encoding.Latin1.GetBytes(text);
        await stream.WriteAsync(bytes, watchdog.Token);
        listener.Sent(bytes);
    }
}
