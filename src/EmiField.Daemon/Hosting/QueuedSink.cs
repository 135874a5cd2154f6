using System.Threading.Channels;
using Serilog.Core;
using Serilog.Events;

namespace EmiField.Daemon.Hosting;

/// <summary>Logs on a thread of its own, so that a paused terminal or a hung disk holds up neither the status nor a stop.</summary>
internal sealed class QueuedSink : ILogEventSink, IDisposable
{
    const int MostWaitingLines = 1000;

    static readonly TimeSpan LongestFlush = TimeSpan.FromMilliseconds(500);

    readonly Channel<LogEvent> queue = Channel.CreateBounded<LogEvent>(
        new BoundedChannelOptions(MostWaitingLines) { FullMode = BoundedChannelFullMode.DropOldest });

    readonly Thread thread;

    /// <param name="output">Disposed of with this sink.</param>
    public QueuedSink(Logger output)
    {
        thread = new(() => Run(output)) { Name = "log", IsBackground = true };
        thread.Start();
    }

    public void Emit(LogEvent logEvent) => queue.Writer.TryWrite(logEvent);

    public void Dispose()
    {
        queue.Writer.TryComplete();
        thread.Join(LongestFlush);
    }

    void Run(Logger output)
    {
        foreach (var line in queue.Reader.ReadAllAsync().ToBlockingEnumerable())
            output.Write(line);
        output.Dispose();
    }
}
