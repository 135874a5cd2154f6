using System.Net;
using System.Net.Sockets;
using EmiField.Acquisition;
using EmiField.Daemon.Access;
using EmiField.Daemon.Mqtt;
using EmiField.Daemon.Publishing;
using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;
using EmiField.Processing.Export;
using EmiField.Processing.Live;
using EmiField.Processing.Settings;
using Microsoft.AspNetCore.Builder;

namespace EmiField.Daemon.Hosting;

/// <summary>Puts a station, the brokers and the web server together, and takes them apart with the recording first.</summary>
internal sealed class DaemonHost : IAsyncDisposable
{
    readonly StationSettings settings;
    readonly Serilog.Core.Logger log;
    readonly Pairing? pairing;
    readonly TcpListener mqttListener;
    readonly TcpListener httpListener;
    readonly EmbeddedBroker broker;
    readonly OutsideBroker? outside;
    readonly Jobs jobs;
    readonly Publisher publisher;
    readonly Interpreter interpreter;
    readonly CancellationTokenSource stop = new();
    IStation? station;
    WebApplication? web;
    Task publishing = Task.CompletedTask;

    public DaemonHost(StationSettings settings, bool logToFile)
    {
        // Ports are read on the pool, and must never queue behind an inversion that has taken its threads.
        ThreadPool.SetMinThreads(16 + 4 * Environment.ProcessorCount, 16);
        this.settings = settings;
        outside = settings.Broker is null ? null : new(settings.Station, settings.Broker);
        pairing = settings.Lan ? Pairing.LoadOrCreate(settings.PairingFile ?? Pairing.UsualFile) : null;
        mqttListener = Listen(settings.MqttPort, 1883, "--mqtt-port");
        httpListener = Listen(settings.HttpPort, 8080, "--http-port");
        log = Logging.Create(logToFile ? settings.Logs : null);
        broker = new(settings.Station, pairing, log);
        jobs = new(Failed);
        publisher = new(outside is null ? [broker] : [broker, outside], log);
        interpreter = new(View, jobs, message => publisher.Retain("target", message));
    }

    public CancellationToken Stopping => web!.Lifetime.ApplicationStopping;

    public int MqttPort => ((IPEndPoint)mqttListener.LocalEndpoint).Port;

    IPAddress Address => settings.Lan ? IPAddress.Any : IPAddress.Loopback;

    /// <summary>Makes the station, which starts to record at once, and only then serves it.</summary>
    public async Task<T> StartAsync<T>(Func<LiveOutput, T> make) where T : IStation
    {
        // The command line starts to handle signals only when the command first yields.
        await Task.Yield();
        var made = make(new(publisher.Located, publisher.Drawn, Failed));
        station = made;
        var desk = new CommandDesk(Obey, Failed);
        broker.Commanded += desk.Take;
        outside?.Commanded += desk.Take;
        web = WebServer.Build(httpListener, settings.Station, pairing, broker, log);
        await web.StartAsync();
        publishing = publisher.RunAsync(View, jobs, stop.Token);
        _ = Task.WhenAll(
            ServiceManager.FeedWatchdogAsync(web.Services, stop.Token),
            broker.AcceptAsync(mqttListener, stop.Token),
            desk.RunAsync(stop.Token),
            outside?.RunAsync(stop.Token) ?? Task.CompletedTask);

        // Writing waits for as long as the terminal is paused.
        await Task.Run(Announce).WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return made;
    }

    /// <summary>Ends on a signal, or when the service manager says so.</summary>
    public async Task WaitForStopAsync(CancellationToken cancel)
    {
        await using var link = cancel.Register(web!.Lifetime.StopApplication);
        await Task.Delay(Timeout.Infinite, Stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async ValueTask DisposeAsync()
    {
        jobs.Dispose();
        station?.Dispose();
        await stop.CancelAsync();
        await publishing.WaitAsync(TimeSpan.FromMilliseconds(500)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var alarm in station?.View().Alarms.Where(alarm => alarm.Code is "recording" or "mirror") ?? [])
            log.Error("{Message:l}", alarm.Message);
        broker.Publish(Topics.Status, Topics.Offline, retain: true);
        await broker.CloseAsync();
        mqttListener.Dispose();
        if (web is not null)
        {
            await web.StopAsync();
            await web.DisposeAsync();
        }

        httpListener.Dispose();
        await log.DisposeAsync();
        stop.Dispose();
    }

    /// <summary>A port that the user chose must be free. The usual one gives way to any.</summary>
    TcpListener Listen(int? chosen, int usual, string flag)
    {
        var listener = new TcpListener(Address, chosen ?? usual);
        try
        {
            listener.Start();
            return listener;
        }
        catch (SocketException error)
        {
            listener.Dispose();
            return chosen is null
                ? Listen(0, usual, flag)
                : throw new InputException($"Port {chosen} cannot be used ({error.Message}). Give another with {flag}.");
        }
    }

    void Failed(Exception error)
    {
        if (Failures.IsForeseen(error))
            log.Error("{Message:l}", Failures.Describe(error));
        else
            log.Error(error, "A fault in EmiField. Recording is not affected.");
    }

    StationView View() => station!.View() is var view && outside?.Problem is { } problem
        ? view with { Alarms = [.. view.Alarms, new("broker", AlarmLevel.Warning, problem)] }
        : view;

    object? Obey(IBroker from, OperatorCommand command)
    {
        switch (command.Type)
        {
            case CommandType.Tiles:
                TileMessage.SendRequested(from, station!.View().Live?.Picture, command);
                return null;
            case CommandType.Scalogram:
                return SourcesMessage.Scalogram(station!.View().Live, command);
            case CommandType.Cancel:
                jobs.Cancel(command.Job ?? throw command.Lacks("job"));
                return null;
            case CommandType.Layering:
                interpreter.Choose(command);
                return null;
            case CommandType.Target:
                interpreter.StartFit(command);
                return null;
            case CommandType.Export:
                var shown = View().Live?.Survey.Settings;
                var (input, folder) = station!.Exportable();
                jobs.Start(command.Id!, command.Type, (progress, cancel) =>
                    $"Exported {BatchRun.Process([input], folder, progress, [ExportFormat.All], cancel, shown).Readings} readings to "
                    + $"{folder}");
                return null;
            default:
                return station!.Obey(command);
        }
    }

    void Announce()
    {
        var httpPort = ((IPEndPoint)httpListener.LocalEndpoint).Port;
        Console.WriteLine($"Viewer: http://127.0.0.1:{httpPort}/");
        Console.WriteLine($"MQTT: mqtt://127.0.0.1:{MqttPort}");
        if (pairing is null)
            return;

        // Redirected output is a log, where no secret belongs.
        if (Console.IsOutputRedirected)
        {
            Console.WriteLine("To pair a tablet, open the viewer on this machine.");
            return;
        }

        var url = PairingCodes.Url(httpPort, pairing.Control);
        Console.WriteLine($"To pair a tablet, scan this code:\n{PairingCodes.ForTerminal(url)}\n{url}");
    }
}
