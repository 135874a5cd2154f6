using Serilog;
using Serilog.Events;

namespace EmiField.Daemon.Hosting;

internal static class Logging
{
    /// <summary>Logs to standard error, and to at most 30 rolling files of 10 MB if given a folder.</summary>
    /// <remarks>The web server's own lines are left out, as a request's address may hold a pairing secret.</remarks>
    public static Serilog.Core.Logger Create(string? folder)
    {
        var terminal = new LoggerConfiguration().WriteTo.Console(
            outputTemplate: "{Timestamp:HH:mm:ss} {Level:w}: {Message:l}{NewLine}{Exception}",
            standardErrorFromLevel: LogEventLevel.Verbose);
        var logging = new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Error)
            .WriteTo.Sink(new QueuedSink(terminal.CreateLogger()));
        if (folder is not null)
        {
            var files = new LoggerConfiguration().WriteTo.File(
                Path.Combine(folder, "emifield-.log"),
                rollingInterval: RollingInterval.Day,
                fileSizeLimitBytes: 10 << 20,
                rollOnFileSizeLimit: true,
                retainedFileCountLimit: 30);
            logging.WriteTo.Sink(new QueuedSink(files.CreateLogger()));
        }

        return logging.CreateLogger();
    }
}
