using System.Net.WebSockets;
using System.Text;

namespace EmiField.Tests;

/// <summary>MQTT 3.1.1 packet by packet, so that a test can also stall, or break off in the middle of one.</summary>
internal sealed class MqttWire(Stream stream) : IDisposable
{
    public const int Accepted = 0, Unavailable = 3, NotAuthorised = 5;

    /// <summary>A viewer on WebSocket that has asked for everything, and reads only when told to.</summary>
    public static async Task<MqttWire> FollowingAllAsync(Emifield daemon)
    {
        var viewer = new MqttWire(await Dial.Laptop.WebSocketAsync(daemon.Viewer));
        Assert.Equal(Accepted, await viewer.ConnectAsync());
        await viewer.SubscribeAsync("#", qos: 1);
        return viewer;
    }

    /// <returns>The broker's return code.</returns>
    public async Task<int> ConnectAsync(string? password = null, (string Topic, string Payload)? will = null)
    {
        const int cleanSession = 0x02, retainedWill = 0x24, credentials = 0xC0;
        var flags = cleanSession | (will is null ? 0 : retainedWill) | (password is null ? 0 : credentials);
        string?[] fields = ["", will?.Topic, will?.Payload, password is null ? null : "crew", password];
        await SendAsync(0x10, [.. Text("MQTT"), 4, (byte)flags, 0, 0, .. fields.OfType<string>().SelectMany(Text)]);
        return await ReadAsync() is (0x20, [_, var code]) ? code : throw new IOException("The broker hung up.");
    }

    public Task SubscribeAsync(string filter, byte qos = 0) => SendAsync(0x82, [0, 1, .. Text(filter), qos]);

    public Task PublishAsync(string topic, string payload, bool retain = false) =>
        SendAsync((byte)(retain ? 0x31 : 0x30), [.. Text(topic), .. Encoding.UTF8.GetBytes(payload)]);

    public Task WriteAsync(byte[] bytes) => stream.WriteAsync(bytes).AsTask();

    /// <summary>The next packet, or null when the connection has ended.</summary>
    public async Task<(byte Type, byte[] Body)?> ReadAsync()
    {
        try
        {
            var (type, length) = ((await ReadAsync(1))[0], 0);
            for (int shift = 0, digit = 0x80; digit >= 0x80; shift += 7)
                length |= ((digit = (await ReadAsync(1))[0]) & 0x7F) << shift;
            return (type, await ReadAsync(length));
        }
        catch (Exception error) when (error is IOException or WebSocketException or ObjectDisposedException or OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Reads until the broker hangs up.</summary>
    public Task EndedAsync() => Task.Run(async () =>
    {
        while (await ReadAsync() is not null)
        {
        }
    }).WaitAsync(Emifield.Patience);

    public void Dispose() => stream.Dispose();

    static byte[] Text(string text) => [(byte)(text.Length >> 8), (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

    Task SendAsync(byte type, byte[] body)
    {
        using var packet = new MemoryStream();
        using var writer = new BinaryWriter(packet);
        writer.Write(type);
        writer.Write7BitEncodedInt(body.Length);
        writer.Write(body);
        return WriteAsync(packet.ToArray());
    }

    async Task<byte[]> ReadAsync(int count)
    {
        var bytes = new byte[count];
        await stream.ReadExactlyAsync(bytes).AsTask().WaitAsync(Emifield.Patience);
        return bytes;
    }
}
