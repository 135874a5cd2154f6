using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Channel;

namespace EmiField.Daemon.Mqtt;

/// <summary>A client's TCP or WebSocket stream, which ends at the header of a packet that is too large.</summary>
/// <remarks>The library has no such limit, and allocates whatever length a header claims.</remarks>
internal sealed class GuardedChannel(Stream stream, EndPoint remote, Action<string> refused) : IMqttChannel
{
    public const int LargestPacketBytes = 256 << 10;

    /// <summary>Bytes of the packet's body that are still to come.</summary>
    long body;
    long length;

    /// <summary>Bytes of its header that have come.</summary>
    int header;

    public X509Certificate2? ClientCertificate => null;

    public EndPoint RemoteEndPoint => remote;

    public EndPoint? LocalEndPoint => null;

    public bool IsSecureConnection => false;

    public Task ConnectAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task DisconnectAsync(CancellationToken cancellationToken) => stream.DisposeAsync().AsTask();

    public async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        var read = await stream.ReadAsync(buffer.AsMemory(offset, count), cancellationToken);
        for (var at = 0; at < read; at++)
            Follow(buffer[offset + at]);
        return read;
    }

    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken) =>
        stream.WriteAsync(buffer.IsSingleSegment ? buffer.First : buffer.ToArray(), cancellationToken).AsTask();

    public void Dispose() => stream.Dispose();

    /// <summary>A packet is a type byte, a length in groups of seven bits, and a body of that length.</summary>
    void Follow(byte value)
    {
        if (body > 0)
        {
            body--;
            return;
        }

        length = header == 0 ? 0 : length + ((long)(value & 0x7F) << (7 * (header - 1)));
        if (length > LargestPacketBytes || header > 4)
        {
            refused($"it sent a packet over {LargestPacketBytes >> 10} kB");
            throw new IOException("The packet is too large.");
        }

        (body, header) = header > 0 && value < 0x80 ? (length, 0) : (0, header + 1);
    }
}
