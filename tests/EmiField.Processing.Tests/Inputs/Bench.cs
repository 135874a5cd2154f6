using System.Collections.Concurrent;
using EmiField.Acquisition;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Playing;
using EmiField.Simulators.Ports;

namespace EmiField.Processing.Tests.Inputs;

/// <summary>
/// Simulators, pseudo-terminals, links and a feed, in step with a clock of its own so that a busy computer changes nothing.
/// </summary>
internal static class Bench
{
    public const double StartSeconds = 9.5 * 3600;

    const double StepSeconds = 0.02;

    /// <summary>A device that must be asked is given time to answer once in so many steps.</summary>
    const int StepsPerAnswer = 20;

    public static async Task<Survey> RunAsync(
        double seconds, ProcessingSettings settings, (SessionDevice Device, VirtualDevice Simulator)[] rig, params string[] faults)
    {
        using var scratch = new Scratch();
        using var stop = new CancellationTokenSource();
        ConcurrentQueue<(string Device, byte[] Bytes)> arrived = [];
        Cable[] cables = [.. rig.Select(part => Connect(part.Device, part.Simulator))];
        var reading = Task.WhenAll(rig.Zip(cables, (part, cable) => Task.Run(() => Read(part.Device, cable.Port.Address))));
        var survey = new Survey(settings);
        var feed = new RecordingFeed(survey, SettingsLayers.None);
        feed.Configure(new([.. rig.Select(part => part.Device)], settings));
        try
        {
            await UntilAsync(() => cables.All(cable => cable.Port.HasReader));
            for (var (step, owed) = (0, 0); step * StepSeconds < seconds; step++)
            {
                var now = step * StepSeconds;
                foreach (var cable in cables.Where(cable => cable.Device!.Answer is null))
                    cable.Speak(now);
                foreach (var cable in cables.Where(cable => cable.Device!.Answer is not null && step % StepsPerAnswer == 0))
                    await UntilAsync(() => HasAnswer(cable, now));
                owed += cables.Sum(cable => cable.Deliver(now));
                await UntilAsync(() =>
                {
                    for (; arrived.TryDequeue(out var next); owed -= next.Bytes.Length)
                        feed.Accept(new(Entry.DevicePrefix + next.Device, (long)(1e9 * (StartSeconds + now)), 1, next.Bytes));
                    return owed == 0;
                });
            }
        }
        finally
        {
            await stop.CancelAsync();
            await reading;
            Array.ForEach(cables, cable => cable.Dispose());
        }
        feed.End();
        return survey;

        Cable Connect(SessionDevice device, VirtualDevice simulator) => new(
            new PluggablePort(OperatingSystem.IsWindows() ? null : scratch[device.Name]),
            device.Profile.Baud,
            [.. faults.Select(WireFault.Parse).Where(fault => fault.Device == device.Name)],
            seed: 1)
        { Device = simulator };

        Task Read(SessionDevice device, string port) => new DeviceLink(
            LinkAddress.Parse(port, device.Profile.Baud),
            device.Profile with { ListenFirstS = 0.05 },
            new(bytes => arrived.Enqueue((device.Name, bytes)), _ => { }, _ => { })).RunAsync(stop.Token);
    }

    public static Pose[] Located(Pass pass)
    {
        var locator = new Locator(pass, 0, LineRule.Unknown);
        locator.CatchUp(ended: true);
        return locator.Poses.Span.ToArray();
    }

    public static Entry Action(double seconds, OperatorAction action) =>
        new(Entry.ActionTopic, (long)(1e9 * seconds), 1, Json.Bytes(action));

    static bool HasAnswer(Cable cable, double seconds)
    {
        cable.Speak(seconds);
        return !cable.IsIdle;
    }

    static async Task UntilAsync(Func<bool> condition)
    {
        for (var deadline = DateTime.UtcNow.AddMinutes(1); !condition(); await Task.Delay(1))
            Assert.True(DateTime.UtcNow < deadline, "The bytes did not come through.");
    }
}
