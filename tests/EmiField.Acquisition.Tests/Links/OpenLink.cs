using System.Collections.Concurrent;
using System.Text;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Tests.Links;

/// <summary>A running link, and all that it has told.</summary>
internal sealed class OpenLink : IAsyncDisposable
{
    readonly CancellationTokenSource stop = new();
    readonly ConcurrentQueue<byte[]> received = new();
    readonly Task running;
    volatile LinkState? state;

    public OpenLink(string address, Profile profile, string stableNames = PortList.StableNames, TimeSpan? longestSilence = null)
    {
        var listener = new LinkListener(received.Enqueue, _ => { }, next => state = next);
        var link = new DeviceLink(LinkAddress.Parse(address, profile.Baud), profile, listener)
        {
            StableNames = stableNames,
            LongestSilence = longestSilence ?? Timeout.InfiniteTimeSpan,
        };
        running = Task.Run(() => link.RunAsync(stop.Token));
    }

    public LinkState? State => state;

    public string Received => Encoding.Latin1.GetString([.. received.SelectMany(bytes => bytes)]);

    public static async Task UntilAsync(Func<bool> condition)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(1); !condition(); await Task.Delay(5))
            Assert.True(DateTime.UtcNow < deadline, "The link did not do what was waited for.");
    }

    public Task ConnectedAsync(bool connected = true) => UntilAsync(() => State?.Connected == connected);

    public Task HasAsync(string text) => UntilAsync(() => Received == text);

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
        stop.Dispose();
    }
}
