using System.Diagnostics;
using EmiField.Simulators.Ports;

namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>A pseudo-terminal behind a name that stays, as udev gives one. It remembers what it has sent, and when.</summary>
internal sealed class Cable(string port) : IDisposable
{
    readonly List<byte> sent = [];
    readonly List<(int End, long Ticks)> times = [];
    PseudoTerminal? terminal;

    public string Port => port;

    public byte[] Sent => [.. sent];

    /// <summary>Each time it is another terminal, as an adapter may get another number.</summary>
    public Cable Plug()
    {
        Unplug();
        terminal = new();
        File.CreateSymbolicLink(port, terminal.Address);
        return this;
    }

    public void Unplug()
    {
        if (terminal is null)
            return;
        File.Delete(port);
        terminal.Dispose();
        terminal = null;
    }

    /// <summary>Waits for room, since a test sends faster than any serial line.</summary>
    public void Send(ReadOnlySpan<byte> bytes, CancellationToken stop = default)
    {
        for (var clock = Stopwatch.StartNew(); !bytes.IsEmpty && !stop.IsCancellationRequested;)
        {
            var count = terminal!.TryWrite(bytes);
            sent.AddRange(bytes[..count]);
            times.Add((sent.Count, Stopwatch.GetTimestamp()));
            bytes = bytes[count..];
            if (!bytes.IsEmpty)
                Thread.Sleep(1);
            Assert.True(clock.Elapsed < Emifield.Patience, $"Nothing reads {port}.");
        }
    }

    /// <summary>The <see cref="Stopwatch"/> time at which the byte at an offset was sent, if one was.</summary>
    public long? TimeOf(int offset) => offset < sent.Count ? times.Find(time => time.End > offset).Ticks : null;

    public void Dispose() => Unplug();
}
