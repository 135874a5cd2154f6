namespace EmiField.Simulators.Ports;

/// <summary>A port that can be unplugged, and comes back under the same address as a USB adapter does under its by-id name.</summary>
internal sealed class PluggablePort : IVirtualPort
{
    readonly string? link;
    IVirtualPort? port;

    /// <param name="link">The symbolic link to make to a pseudo-terminal; null for a TCP port.</param>
    public PluggablePort(string? link)
    {
        this.link = link;
        port = link is null ? new TcpPort() : Linked(link);
        Address = link ?? port.Address;
    }

    public string Address { get; }

    public bool HasReader => port?.HasReader ?? false;

    public void Write(ReadOnlySpan<byte> bytes) => port?.Write(bytes);

    public byte[] Read() => port?.Read() ?? [];

    public void PlugIn() => port ??= link is null ? new TcpPort(new Uri(Address).Port) : Linked(link);

    public void Unplug()
    {
        if (port is not null && link is not null && File.Exists(link))
            File.Delete(link);
        port?.Dispose();
        port = null;
    }

    public void Dispose() => Unplug();

    static PseudoTerminal Linked(string link)
    {
        // A simulator that was killed leaves its link behind. Anything else of that name is the user's, and stops this.
        if (new FileInfo(link).LinkTarget is not null)
            File.Delete(link);
        var terminal = new PseudoTerminal();
        File.CreateSymbolicLink(link, terminal.Address);
        return terminal;
    }
}
