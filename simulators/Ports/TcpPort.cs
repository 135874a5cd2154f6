using System.Net;
using System.Net.Sockets;

namespace EmiField.Simulators.Ports;

/// <summary>A loopback TCP port that stands in for a serial one. The latest client gets the bytes.</summary>
internal sealed class TcpPort : IVirtualPort
{
    readonly TcpListener listener;
    Socket? client;

    /// <param name="number">Zero for any that is free.</param>
    public TcpPort(int number = 0)
    {
        listener = new(IPAddress.Loopback, number);
        listener.Start();
        Address = $"tcp://{listener.LocalEndpoint}";
    }

    public string Address { get; }

    public bool HasReader => Client() is not null;

    public void Write(ReadOnlySpan<byte> bytes) => Client()?.Send(bytes, SocketFlags.None, out _);

    public byte[] Read()
    {
        var buffer = new byte[4096];
        return buffer[..(Client()?.Receive(buffer, SocketFlags.None, out _) ?? 0)];
    }

    public void Dispose()
    {
        client?.Dispose();
        listener.Dispose();
    }

    Socket? Client()
    {
        if (listener.Pending())
        {
            client?.Dispose();
            client = listener.AcceptSocket();
            (client.NoDelay, client.Blocking) = (true, false);
        }
        return client;
    }
}
