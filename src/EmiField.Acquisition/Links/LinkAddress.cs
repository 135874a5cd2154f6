using System.Net;

namespace EmiField.Acquisition.Links;

/// <summary>
/// Where a device is: <c>/dev/ttyUSB0</c>, <c>COM3@115200</c>, or <c>tcp://</c>, <c>udp://</c> or <c>file://</c> and the rest.
/// </summary>
internal abstract record LinkAddress
{
    const string FileScheme = "file://";

    /// <summary>Whether bytes can go to the device too.</summary>
    public virtual bool CanSend => true;

    public static LinkAddress Parse(string text, int defaultBaud)
    {
        if (text.StartsWith(FileScheme, StringComparison.Ordinal) && text.Length > FileScheme.Length)
            return new FileAddress(text[FileScheme.Length..]);
        if (text.Contains("://", StringComparison.Ordinal))
        {
            return (Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri is { Port: > 0, UserInfo: "" } ? uri.Scheme : null) switch
            {
                "tcp" => new TcpAddress(uri!.IdnHost, uri.Port),
                "udp" when IPAddress.TryParse(uri!.Host == "localhost" ? "127.0.0.1" : uri.Host, out var own) =>
                    new UdpAddress(new(own, uri.Port)),
                _ => throw new SettingsException(
                    $"'{text}' is not a link. Write a serial port, tcp://HOST:PORT, "
                        + "udp://ADDRESS:PORT with this computer's address, or file://PATH."),
            };
        }
        var port = WithoutBaud(text);
        if (port.Length == text.Length)
            return new SerialAddress(text, defaultBaud);
        return int.TryParse(text.AsSpan(port.Length + 1), out var baud) && baud > 0
            ? new SerialAddress(port, baud)
            : throw new SettingsException($"'{text}' has no baud rate after the @. Write it like /dev/ttyUSB0@38400.");
    }

    /// <remarks>Only a serial port has one. In any other link, what follows an @ changes where it leads.</remarks>
    public static string WithoutBaud(string text) =>
        !text.Contains("://", StringComparison.Ordinal) && text.LastIndexOf('@') is >= 0 and var at ? text[..at] : text;

    /// <exception cref="InputException">The link cannot be opened now.</exception>
    public abstract Task<Stream> OpenAsync(CancellationToken cancel);
}
