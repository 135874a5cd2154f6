using System.Net;
using System.Net.Sockets;

namespace EmiField.Simulators.Ports;

/// <summary>A loopback TCP port that stands in for a serial one. The latest client gets the bytes.</summary>
internal sealed class TcpPort : IVirtualPort
{
    readonly TcpListener listener = new(IPAddress.Loopback, 0);
    Socket? client;

    public TcpPort() => listener.Start();

    public string Address => $"tcp://{listener.LocalEndpoint}";

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (listener.Pending())
        {
            client?.Dispose();
            client = listener.AcceptSocket();
            (client.NoDelay, client.Blocking) = (true, false);
        }
        client?.Send(bytes, SocketFlags.None, out _);
    }

    public void Dispose()
    {
        client?.Dispose();
        listener.Dispose();
    }
}
