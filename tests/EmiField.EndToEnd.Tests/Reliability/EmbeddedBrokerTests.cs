using System.Net;
using System.Net.Sockets;
using EmiField.Daemon.Mqtt;

namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>The faults that MQTTnet has when it is used as it comes.</summary>
public sealed class EmbeddedBrokerTests : IAsyncDisposable
{
    readonly EmbeddedBroker broker = new("field", null, Serilog.Core.Logger.None);
    readonly TcpListener listener = new(IPAddress.Loopback, 0);
    readonly CancellationTokenSource stop = new();

    public EmbeddedBrokerTests()
    {
        // Recording starts before serving does, and publishes at once.
        broker.Publish("status", Topics.Offline, retain: true);
        listener.Start();
        _ = broker.AcceptAsync(listener, stop.Token);
    }

    int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await broker.CloseAsync().WaitAsync(Emifield.Patience);
        broker.Dispose();
        listener.Dispose();
        stop.Dispose();
    }

    [Fact]
    public async Task A_stalled_subscriber_at_qos_1_holds_a_bounded_queue_and_holds_up_nobody()
    {
        using var stalled = new MqttWire(await Dial.Laptop.TcpAsync(Port));
        await stalled.ConnectAsync();
        await stalled.SubscribeAsync("emifield/v1/field/tile/#", qos: 1);
        Assert.Equal([0, 1, 0], (await stalled.ReadAsync())!.Value.Body);
        using var other = await Tablet.OfAsync(await Dial.Laptop.TcpAsync(Port));

        List<WeakReference> payloads = [.. Enumerable.Range(0, 10_000).Select(_ => PublishTile())];
        broker.Publish("status", [.. """{"state":"idle"}"""u8]);
        await other.SeesAsync(() => other.State == "idle");
        GC.Collect();
        Assert.InRange(payloads.Count(payload => payload.IsAlive), 0, 1100);
    }

    [Fact]
    public async Task A_client_that_breaks_off_inside_a_packet_is_let_go()
    {
        using (var client = new MqttWire(await Dial.Laptop.TcpAsync(Port)))
        {
            await client.ConnectAsync();
            await client.SubscribeAsync("#");
            await Until.True(() => broker.Wants("map", 0));
            await client.WriteAsync([0x30, 100, 0]);
        }
        await Until.True(() => !broker.Wants("map", 0));
    }

    [Fact]
    public async Task One_client_too_many_is_told_so_and_gets_in_when_another_leaves()
    {
        List<MqttWire> clients = [];
        for (var count = 0; count <= EmbeddedBroker.MostClients; count++)
        {
            clients.Add(new(await Dial.Laptop.TcpAsync(Port)));
            Assert.Equal(count < EmbeddedBroker.MostClients ? MqttWire.Accepted : MqttWire.Unavailable, await clients[^1].ConnectAsync());
        }
        await clients[0].SubscribeAsync("#");
        await Until.True(() => broker.Wants("map", 0));
        clients[0].Dispose();
        await Until.True(() => !broker.Wants("map", 0));
        using var next = await Tablet.OfAsync(await Dial.Laptop.TcpAsync(Port));
        clients.ForEach(client => client.Dispose());
    }

    [Theory]
    [InlineData("mqttv311")]
    [InlineData("mqttv5")]
    public void Mosquitto_sub_gets_the_retained_status_without_a_client_id(string version) => Assert.Contains(
        "offline", Outside.Run("mosquitto_sub", ["-h", "127.0.0.1", "-p", $"{Port}", "-V", version, "-t", "#", "-C", "1", "-W", "60"]));

    WeakReference PublishTile()
    {
        var payload = new byte[16 << 10];
        broker.Publish("tile/map/0/0/0", payload);
        return new(payload);
    }
}
