using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Ports;

namespace EmiField.Simulators.Scenarios;

/// <summary>Plays a scenario out of virtual ports, in real time or faster.</summary>
internal sealed class Performance : IDisposable
{
    readonly Scenario scenario;

    public Performance(Scenario scenario)
    {
        this.scenario = scenario;
        Devices = scenario.Devices();
        Ports = [.. Devices.Select(_ => IVirtualPort.Open())];
    }

    public VirtualDevice[] Devices { get; }

    public IVirtualPort[] Ports { get; }

    /// <param name="command">Given each of the operator's cues.</param>
    public async Task PlayAsync(double speed, Action<string> command, CancellationToken cancel)
    {
        // The ground is worked out ahead on another thread, so that its cost does not show as jitter on the wire.
        var ahead = Channel.CreateBounded<(double Seconds, int Device, string Text)>(2000);
        var working = Task.Run(
            async () =>
            {
                foreach (var transmission in scenario.Transmissions(Devices))
                    await ahead.Writer.WriteAsync(transmission, cancel);
            },
            cancel).ContinueWith(task => ahead.Writer.Complete(task.Exception), TaskScheduler.Default);

        var cues = new Queue<Cue>(scenario.Cues);
        await ahead.Reader.WaitToReadAsync(cancel);
        await Task.Delay(200, cancel);
        var (started, lost) = (Stopwatch.GetTimestamp(), 0.0);
        await foreach (var (seconds, device, text) in ahead.Reader.ReadAllAsync(cancel))
        {
            // After a stall the walk slips, rather than sending a burst that no instrument could.
            var early = seconds / speed + lost - Stopwatch.GetElapsedTime(started).TotalSeconds;
            lost += Math.Max(0, -early - 0.02);
            if (early > 0.001)
                await Task.Delay(TimeSpan.FromSeconds(early), cancel);
            Ports[device].Write(Encoding.ASCII.GetBytes(text));
            while (cues.TryPeek(out var cue) && cue.Seconds <= seconds)
                command(cues.Dequeue().Command);
        }
        await working;
    }

    public void Dispose() => Array.ForEach(Ports, port => port.Dispose());
}
