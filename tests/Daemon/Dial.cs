using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;

namespace EmiField.Tests;

/// <summary>Connects to a test's own server on loopback, as the laptop itself or as another machine.</summary>
internal sealed class Dial(IPAddress from)
{
    public static readonly Dial Laptop = new(IPAddress.Loopback);

    /// <summary>The daemon trusts 127.0.0.1 alone.</summary>
    public static readonly Dial Remote = new(IPAddress.Parse("127.0.0.2"));

    public async Task<Stream> TcpAsync(int port)
    {
        // With a small buffer, a client that stops reading soon holds its sender up.
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
        {
            NoDelay = true,
            ReceiveBufferSize = 1 << 17,
        };
        socket.Bind(new IPEndPoint(from, 0));
        await socket.ConnectAsync(IPAddress.Loopback, port);
        return new NetworkStream(socket, ownsSocket: true);
    }

    public HttpClient Http(Uri viewer) => new(new SocketsHttpHandler
    {
        ConnectCallback = async (_, _) => await TcpAsync(viewer.Port),
        UseProxy = false,
    })
    { BaseAddress = viewer };

    public async Task<Stream> WebSocketAsync(Uri viewer, string query = "", string? origin = null)
    {
        using var http = Http(viewer);
        var socket = new ClientWebSocket();
        socket.Options.AddSubProtocol("mqtt");
        if (origin is not null)
            socket.Options.SetRequestHeader("Origin", origin);
        await socket.ConnectAsync(new($"ws://{viewer.Authority}/mqtt{query}"), http, CancellationToken.None);
        return WebSocketStream.Create(socket, WebSocketMessageType.Binary, closeTimeout: TimeSpan.Zero);
    }
}
