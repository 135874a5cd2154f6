using System.Collections.Immutable;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Threading.RateLimiting;
using EmiField.Daemon.Access;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Packets;

namespace EmiField.Daemon.Mqtt;

/// <summary>One connection to the embedded broker, with what it may do and what it follows.</summary>
internal sealed class Client(GuardedChannel channel) : IMqttChannelAdapter
{
    public const int CommandsASecond = 50;

    readonly MqttChannelAdapter inner = new(channel, new(new MqttBufferWriter(4096, 1 << 16)), MqttNetNullLogger.Instance)
    {
        AllowPacketFragmentation = false,
    };

    readonly TokenBucketRateLimiter commands = new(new()
    {
        TokenLimit = 4 * CommandsASecond,
        TokensPerPeriod = CommandsASecond,
        ReplenishmentPeriod = TimeSpan.FromSeconds(1),
    });

    public Role Role { get; set; }

    /// <summary>Its topic filters, cut into levels.</summary>
    public ImmutableDictionary<string, string[]> Filters { get; set; } = [];

    public long BytesReceived => inner.BytesReceived;

    public long BytesSent => inner.BytesSent;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => channel.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => false;

    public MqttPacketFormatterAdapter PacketFormatterAdapter => inner.PacketFormatterAdapter;

    public bool TakeCommandToken() => commands.AttemptAcquire().IsAcquired;

    /// <remarks>The library refuses the empty id of <c>mosquitto_sub</c>. No session outlives its connection, so any id serves.</remarks>
    public async Task<MqttPacket> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        var packet = await inner.ReceivePacketAsync(cancellationToken);
        if (packet is MqttConnectPacket connect)
            (connect.ClientId, connect.CleanSession) = (Guid.NewGuid().ToString("N"), true);
        return packet;
    }

    public Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken) => inner.SendPacketAsync(packet, cancellationToken);

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public void ResetStatistics() => inner.ResetStatistics();

    public void Dispose()
    {
        inner.Dispose();
        commands.Dispose();
    }
}
