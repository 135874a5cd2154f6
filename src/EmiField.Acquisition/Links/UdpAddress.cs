using System.Net;
using System.Net.Sockets;

namespace EmiField.Acquisition.Links;

/// <summary>A port of this computer that a device sends datagrams to. They are joined into one stream.</summary>
internal sealed record UdpAddress(IPEndPoint Own) : LinkAddress
{
    public override bool CanSend => false;

    public override Task<Stream> OpenAsync(CancellationToken cancel)
    {
        var socket = new Socket(Own.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.Bind(Own);
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new InputException(
                $"udp://{Own} cannot be listened on ({error.Message}). Give an address of this computer, and a free port.");
        }
        return Task.FromResult<Stream>(new ReceivingStream(socket.ReceiveAsync, socket));
    }
}
