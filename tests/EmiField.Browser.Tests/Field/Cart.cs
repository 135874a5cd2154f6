using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json;
using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Ports;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Browser.Tests.Field;

/// <summary>A simulated DualEM and receiver at the villa. They speak all the time, and stand still until a test walks them.</summary>
internal sealed class Cart : IDisposable
{
    public const string Instrument = "dualem-1s";

    readonly Walker walker = new(0, 0, 0, metresPerSecond: 1.1);
    readonly ConcurrentQueue<(Action<Walker> Leg, TaskCompletionSource Walked)> legs = [];
    readonly IVirtualPort meter = IVirtualPort.Open(), receiver = IVirtualPort.Open();
    readonly Thread speaking;
    volatile bool isOff;

    /// <param name="speed">Seconds of the walk in one of the clock.</param>
    public Cart(double speed)
    {
        speaking = new(() => Speak(speed)) { IsBackground = true };
        speaking.Start();
    }

    public string MeterPort => meter.Address;

    public string ReceiverPort => receiver.Address;

    /// <summary>Changes what is sent. It is given a sentence without its <c>$</c> and checksum, and null leaves that out.</summary>
    public Func<string, string?>? Fault { get; set; }

    /// <summary>The command that records this cart from the start.</summary>
    public string[] Run =>
        ["run", .. Cheap.Coarse, "--height", "0.2", "--device", $"{Instrument}={MeterPort}", "--device", $"nmea={ReceiverPort}"];

    /// <summary>The command that only offers its ports, and no port of the computer itself.</summary>
    public string[] Offer(Scratch scratch)
    {
        var settings = JsonSerializer.Serialize(new { ports = new[] { MeterPort, ReceiverPort } });
        return ["run", .. Cheap.Coarse, "--config", scratch.Write("ports.json", settings)];
    }

    /// <summary>Ends once the legs have been sent.</summary>
    public Task WalkAsync(Action<Walker> leg)
    {
        var walked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        legs.Enqueue((leg, walked));
        return walked.Task.WaitAsync(Emifield.Patience);
    }

    public void Dispose()
    {
        isOff = true;
        speaking.Join();
        meter.Dispose();
        receiver.Dispose();
    }

    void Speak(double speed)
    {
        var scenario = new Scenario(Villa.Ground, walker.Stand(1)) { Profile = ProfileCatalogue.Find(Instrument) };
        var (devices, clock, slipped) = (scenario.Devices(), Stopwatch.StartNew(), 0.0);
        TaskCompletionSource? walking = null;
        for (var step = 0; !isOff; step++)
        {
            var seconds = step / scenario.MeterHertz;
            if (seconds >= walker.Seconds)
                walking = TakeNextLeg(walking);

            // After a stall the walk slips, rather than sending a burst that no instrument could.
            var early = seconds / speed + slipped - clock.Elapsed.TotalSeconds;
            slipped += Math.Max(0, -early - 0.02);
            Thread.Sleep(TimeSpan.FromSeconds(Math.Max(0, early)));
            Send(meter, devices[0].Speak(seconds));
            Send(receiver, devices[1].Speak(seconds));
        }
    }

    TaskCompletionSource? TakeNextLeg(TaskCompletionSource? walked)
    {
        walked?.SetResult();
        if (legs.TryDequeue(out var next))
            next.Leg(walker);
        else
            walker.Stand(0.5, walker.At(walker.Seconds).HeightMetres);
        return next.Walked;
    }

    void Send(IVirtualPort port, string sentences)
    {
        if (Fault is { } fault)
        {
            var bodies = sentences.Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Select(sentence => fault(sentence[1..^3]));
            sentences = string.Concat(bodies.OfType<string>().Select(Sentence.Of));
        }

        if (port.HasReader)
            port.Write(Encoding.ASCII.GetBytes(sentences));
    }
}
