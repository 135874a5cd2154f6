using System.Net;
using System.Net.Sockets;

namespace EmiField.Browser.Tests.Browsing;

/// <summary>A relay on loopback between a page and its daemon. It counts bytes, and can go dead without a word, as a radio does.</summary>
internal sealed class Wifi : IDisposable
{
    readonly TcpListener listener = new(IPAddress.Loopback, 0);
    readonly CancellationTokenSource stop = new();
    long bytes;
    volatile int outages;
    volatile bool isDown;

    public Wifi(Emifield daemon)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
                _ = RelayAsync(await listener.AcceptTcpClientAsync(stop.Token), daemon.Viewer.Port);
        });
    }

    public Uri Viewer => new($"http://{listener.LocalEndpoint}/");

    /// <summary>Both ways, without the headers of TCP.</summary>
    public long Bytes => Interlocked.Read(ref bytes);

    /// <summary>Connections that are open now never pass another byte.</summary>
    public void Fail() => (isDown, outages) = (true, outages + 1);

    public void Recover() => isDown = false;

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    async Task RelayAsync(TcpClient page, int port)
    {
        using var tablet = page;
        using var laptop = new TcpClient { NoDelay = true };
        var outagesBefore = outages;
        if (isDown)
            return;
        page.NoDelay = true;
        await laptop.ConnectAsync(IPAddress.Loopback, port);
        await Task.WhenAny(CopyAsync(tablet.GetStream(), laptop.GetStream()), CopyAsync(laptop.GetStream(), tablet.GetStream()));

        async Task CopyAsync(Stream from, Stream to)
        {
            var buffer = new byte[1 << 16];
            while (await from.ReadAsync(buffer, stop.Token) is > 0 and var count)
            {
                if (outages != outagesBefore)
                    continue;
                Interlocked.Add(ref bytes, count);
                await to.WriteAsync(buffer.AsMemory(0, count), stop.Token);
            }
        }
    }
}
