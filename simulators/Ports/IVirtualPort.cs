namespace EmiField.Simulators.Ports;

/// <summary>The device's end of a link. Like a real device it never waits: what nobody reads in time is lost.</summary>
internal interface IVirtualPort : IDisposable
{
    /// <summary>What to give the daemon as the port.</summary>
    string Address { get; }

    /// <summary>Whether a program has the other end open.</summary>
    bool HasReader { get; }

    void Write(ReadOnlySpan<byte> bytes);

    /// <summary>What has been sent to the device since the last call.</summary>
    byte[] Read();

    /// <summary>A pseudo-terminal, or a loopback TCP port where there are none.</summary>
    static IVirtualPort Open() => OperatingSystem.IsWindows() ? new TcpPort() : new PseudoTerminal();
}
