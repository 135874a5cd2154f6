using System.Net.Sockets;

namespace EmiField.Acquisition.Links;

/// <summary>A device, or a serial server, that accepts connections.</summary>
internal sealed record TcpAddress(string Host, int Port) : LinkAddress
{
    public override async Task<Stream> OpenAsync(CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            Probe(socket);
            await socket.ConnectAsync(Host, Port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch (Exception error)
        {
            socket.Dispose();
            if (error is SocketException)
                throw new InputException(
                    $"Nothing answers at tcp://{Host}:{Port} ({error.Message}). Check the address and that the device is on.");
            throw;
        }
    }

    /// <summary>A device that lost its power sends no goodbye. Once it is back it refuses the next probe, which ends the link.</summary>
    static void Probe(Socket socket)
    {
        const int everySeconds = 1, mostUnanswered = 10;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveTime, everySeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveInterval, everySeconds);
        socket.SetSocketOption(SocketOptionLevel.Tcp, SocketOptionName.TcpKeepAliveRetryCount, mostUnanswered);
    }
}
