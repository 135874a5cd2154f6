using System.Runtime.InteropServices;
using System.Text;

namespace EmiField.Simulators.Ports;

/// <summary>A pseudo-terminal, which the daemon opens as it would a serial port. Disposing of it pulls the plug.</summary>
internal sealed partial class PseudoTerminal : IVirtualPort
{
    const int ReadWrite = 2;

    // O_NOCTTY, O_NONBLOCK and O_CLOEXEC. A child that inherited the master would keep the port plugged in.
    static readonly int Flags = ReadWrite | (OperatingSystem.IsMacOS() ? 0x20000 | 0x4 | 0x1000000 : 0x100 | 0x800 | 0x80000);

    readonly Lock gate = new();
    readonly int slave;
    int master;

    public PseudoTerminal()
    {
        master = posix_openpt(Flags);
        var name = new byte[128];
        if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0 || ptsname_r(master, name, (nuint)name.Length) != 0)
            throw new IOException($"No pseudo-terminal could be made: {Marshal.GetLastPInvokeErrorMessage()}");
        Address = Encoding.UTF8.GetString(name, 0, Array.IndexOf(name, (byte)0));

        // Raw from the start, or bytes sent before the daemon opens the port would be echoed and their line ends changed.
        slave = open(Address, Flags);
        var termios = new byte[256];
        if (tcgetattr(slave, termios) != 0)
            throw new IOException($"{Address} could not be set up: {Marshal.GetLastPInvokeErrorMessage()}");
        cfmakeraw(termios);
        _ = tcsetattr(slave, 0, termios);

        // Linux keeps those settings while the master is open, and then shows whether anyone else has the port.
        if (OperatingSystem.IsLinux())
            (_, slave) = (close(slave), -1);
    }

    public string Address { get; }

    /// <remarks>Always true on other systems than Linux.</remarks>
    public bool HasReader
    {
        get
        {
            // A pollfd that asks for no events is told only of a hang-up.
            lock (gate)
                return master >= 0 && poll([master, 0], 1, 0) == 0;
        }
    }

    /// <summary>The rate that the other end has set, on Linux; null for an unusual one.</summary>
    public int? Baud
    {
        get
        {
            const int ControlFlagsOffset = 8, RateMask = 0x100F;
            var termios = new byte[256];
            lock (gate)
                _ = tcgetattr(master, termios);
            return (BitConverter.ToInt32(termios, ControlFlagsOffset) & RateMask) switch
            {
                >= 12 and <= 15 and var code => 4800 << (code - 12),
                >= 0x1001 and <= 0x1004 and var code => 57600 << (code - 0x1001),
                _ => null,
            };
        }
    }

    public void Write(ReadOnlySpan<byte> bytes) => TryWrite(bytes);

    /// <returns>How many bytes there was room for.</returns>
    public int TryWrite(ReadOnlySpan<byte> bytes)
    {
        lock (gate)
            return (int)Math.Max(0, write(master, bytes, (nuint)bytes.Length));
    }

    public byte[] Read()
    {
        var buffer = new byte[4096];
        lock (gate)
            return buffer[..(int)Math.Max(0, read(master, buffer, (nuint)buffer.Length))];
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (master >= 0)
                _ = close(slave) + close(master);
            master = -1;
        }
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial int posix_openpt(int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int grantpt(int descriptor);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int unlockpt(int descriptor);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int ptsname_r(int descriptor, Span<byte> name, nuint length);

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int tcgetattr(int descriptor, Span<byte> termios);

    [LibraryImport("libc")]
    private static partial void cfmakeraw(Span<byte> termios);

    [LibraryImport("libc")]
    private static partial int tcsetattr(int descriptor, int when, ReadOnlySpan<byte> termios);

    [LibraryImport("libc")]
    private static partial nint write(int descriptor, ReadOnlySpan<byte> bytes, nuint count);

    [LibraryImport("libc")]
    private static partial nint read(int descriptor, Span<byte> bytes, nuint count);

    [LibraryImport("libc")]
    private static partial int poll(Span<int> descriptorAndEvents, nuint count, int milliseconds);

    [LibraryImport("libc")]
    private static partial int close(int descriptor);
}
