using System.Net.Sockets;

namespace EmiField.Acquisition.Links;

/// <summary>Where a device is: <c>/dev/ttyUSB0</c>, <c>COM3@115200</c> or <c>tcp://host:port</c>.</summary>
internal abstract record LinkAddress
{
    public static LinkAddress Parse(string text, int defaultBaud)
    {
        if (text.Contains("://", StringComparison.Ordinal))
        {
            return Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Scheme: "tcp", Port: > 0 }
                ? new TcpAddress(uri.IdnHost, uri.Port)
                : throw new SettingsException($"'{text}' is not a link. Write a serial port, or tcp://HOST:PORT.");
        }
        var at = text.LastIndexOf('@');
        if (at < 0)
            return new SerialAddress(text, defaultBaud);
        return int.TryParse(text.AsSpan(at + 1), out var baud) && baud > 0
            ? new SerialAddress(text[..at], baud)
            : throw new SettingsException($"'{text}' has no baud rate after the @. Write it like /dev/ttyUSB0@38400.");
    }

    public static string WithoutBaud(string text) => text.LastIndexOf('@') is >= 0 and var at ? text[..at] : text;

    /// <exception cref="InputException">The link cannot be opened now.</exception>
    public abstract Task<Stream> OpenAsync(CancellationToken cancel);
}

internal sealed record TcpAddress(string Host, int Port) : LinkAddress
{
    public override async Task<Stream> OpenAsync(CancellationToken cancel)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(Host, Port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch (Exception error)
        {
            socket.Dispose();
            if (error is SocketException)
                throw new InputException($"Nothing answers at tcp://{Host}:{Port} ({error.Message}). Check the address and that the device is on.");
            throw;
        }
    }
}
