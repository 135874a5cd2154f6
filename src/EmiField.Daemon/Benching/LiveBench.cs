using System.Diagnostics;
using System.Text;
using EmiField.Acquisition;
using EmiField.Daemon.Hosting;
using EmiField.Daemon.Mqtt;
using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;
using EmiField.Physics.Kernels;
using EmiField.Processing;
using EmiField.Processing.Tiles;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;
using MQTTnet;

namespace EmiField.Daemon.Benching;

/// <summary>The whole daemon, recording a DualEM-21S and a receiver at 10 Hz from virtual ports, with one subscriber to a slice.</summary>
internal static class LiveBench
{
    /// <summary>Timing starts after ten lines, as a survey's first minutes are not like the rest. Most of those are played fast.</summary>
    const double FastSeconds = 260, FastSpeed = 50, LeadSeconds = 270;

    public static async Task<object> RunAsync(double seconds, CancellationToken cancel)
    {
        var walker = new Walker(0, 0, 0, metresPerSecond: 1) { WanderMetres = 0.05 }.Zigzag(Villa.WidthMetres, Villa.DepthMetres, 0.5);
        var scenario = new Scenario(Villa.Ground, walker) { Faults = new() { InPhaseDriftPpm = 400 } };
        using var performance = new Performance(scenario);

        // Worked out beforehand, so that the simulator's time is not counted as the daemon's.
        var sent = scenario.Transmissions(performance.Devices).TakeWhile(one => one.Seconds < LeadSeconds + seconds + 3).ToList();
        var settings = new UserSettings(null, new() { ["http_port"] = 0, ["mqtt_port"] = 0 });
        var setup = new DeviceSetup(settings, [.. Commands.DemoCommand.Devices(scenario, performance)]) { IsSimulated = true };
        var latency = new TileLatency();
        await using var daemon = new DaemonHost(settings.Station, logToFile: false);
        var station = await daemon.StartAsync(output => new FieldStation(setup, latency.Watching(output)).Begin("bench"));
        using var subscriber = await SubscribeAsync(daemon.MqttPort, settings.Station.Station, latency, cancel);

        await Task.Delay(300, cancel);
        await PlayAsync(0, FastSeconds, FastSpeed);
        await PlayAsync(FastSeconds, LeadSeconds, 1);

        var (used, started) = (Environment.CpuUsage.TotalTime, Stopwatch.GetTimestamp());
        latency.IsTiming = true;
        await PlayAsync(LeadSeconds, LeadSeconds + seconds, 1);
        latency.IsTiming = false;
        var share = (Environment.CpuUsage.TotalTime - used) / Stopwatch.GetElapsedTime(started);
        await PlayAsync(LeadSeconds + seconds, double.PositiveInfinity, 1);

        if (latency.Seconds() is not [_, ..] waits || station.View().Live?.State?.Volumes is not [{ Grid: var grid }, ..])
            throw new InputException("The live survey made no model in time. Close other programs, and try again.");
        return new
        {
            Readings = waits.Length,
            CellM = grid.CellMetres,
            Layers = grid.ShownLayers,
            LatencyMedianS = Digits.Four(waits[waits.Length / 2]),
            LatencyP95S = Digits.Four(waits[(int)(0.95 * waits.Length)]),
            CoreShare = Digits.Four(share),
        };

        async Task PlayAsync(double from, double to, double speed)
        {
            var start = Stopwatch.GetTimestamp();
            foreach (var (at, device, text) in sent.Where(one => one.Seconds >= from && one.Seconds < to))
            {
                if ((at - from) / speed - Stopwatch.GetElapsedTime(start).TotalSeconds is > 0.001 and var early)
                    await Task.Delay(TimeSpan.FromSeconds(early), cancel);
                performance.Ports[device].Write(Encoding.ASCII.GetBytes(text));
            }
        }
    }

    static async Task<IMqttClient> SubscribeAsync(int port, string station, TileLatency latency, CancellationToken cancel)
    {
        var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            latency.Arrived(received.ApplicationMessage.Payload);
            return Task.CompletedTask;
        };
        await client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).Build(), cancel);
        var slice = LayerCatalogue.SliceName(GroundProperty.Susceptibility, 5);
        await client.SubscribeAsync($"{Topics.Prefix(station)}tile/{slice}/0/#", cancellationToken: cancel);
        return client;
    }
}
