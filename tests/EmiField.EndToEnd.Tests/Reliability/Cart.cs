using System.Diagnostics;
using System.Text;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>Simulated meters and a receiver on cables, which walk a field a stretch at a time.</summary>
internal sealed class Cart : IDisposable
{
    const double SpacingMetres = 0.5, MetresPerSecond = 1.1;

    readonly Scratch scratch;
    readonly VirtualDevice[] devices;
    readonly IEnumerator<(double Seconds, int Device, string Text)> ahead;

    /// <param name="seconds">The field is large enough for a walk this long.</param>
    public Cart(Scratch scratch, double seconds = 120, int meters = 1)
    {
        var area = seconds * MetresPerSecond * SpacingMetres;
        var width = Math.Sqrt(area);
        var ground = new VirtualGround(hostMsM: 30, hostSusceptibilitySi: 3e-4, [Body.Between(2, 0, 3, 3, 0.3, 0.9, 0.006, -20)]);
        Scenario = new(ground, new Walker(0, 0, 0, MetresPerSecond) { WanderMetres = 0.05 }.Zigzag(width, width + 1, SpacingMetres));
        devices =
        [
            .. Enumerable.Range(1, meters).Select(seed => VirtualDevice.Dualem(Scenario with { Seed = seed })),
            VirtualDevice.Gnss(Scenario),
        ];
        Names = [.. Enumerable.Range(1, meters).Select(copy => copy == 1 ? "dualem-21s" : $"dualem-21s-{copy}"), "nmea"];
        (this.scratch, ahead) = (scratch, Scenario.Transmissions(devices).GetEnumerator());
        ahead.MoveNext();
        PlugAfresh();
    }

    public Scenario Scenario { get; }

    /// <summary>The meters first, and the receiver last.</summary>
    public string[] Names { get; }

    public Cable[] Cables { get; private set; } = [];

    public int Readings { get; private set; }

    public double Seconds => ahead.Current.Seconds;

    /// <summary>The command that records this cart, and inverts it cheaply.</summary>
    public string[] Run => RunWith(Cheap.Coarse);

    public string[] RunWith(params string[] flags) =>
    [
        "run", "--height", "0.2", .. flags,
        .. devices.Zip(Cables).SelectMany(pair => new[] { "--device", $"{pair.First.Profile}={pair.Second.Port}" }),
    ];

    /// <summary>New cables under the same names, with nothing left in them.</summary>
    public void PlugAfresh()
    {
        Array.ForEach(Cables, cable => cable.Dispose());
        Cables = [.. Names.Select(name => new Cable(scratch[name]).Plug())];
    }

    /// <param name="speed">Seconds of the walk in one of the clock.</param>
    public Task WalkAsync(double seconds, double speed = 50, CancellationToken stop = default) => Task.Factory.StartNew(
        () =>
        {
            var (from, clock) = (Seconds, Stopwatch.StartNew());
            while (Seconds < from + seconds - 1e-6 && !stop.IsCancellationRequested)
            {
                if ((Seconds - from) / speed - clock.Elapsed.TotalSeconds is > 0.001 and var early)
                    Thread.Sleep(TimeSpan.FromSeconds(early));
                Cables[ahead.Current.Device].Send(Encoding.ASCII.GetBytes(ahead.Current.Text), stop);
                Readings += ahead.Current.Device < Cables.Length - 1 ? 1 : 0;
                Assert.True(ahead.MoveNext(), "The field has been walked.");
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    /// <summary>Waits until the recording in a folder holds exactly what has been sent.</summary>
    public Task RecordedAsync(Func<string> folder) =>
        Until.True(() => Names.Zip(Cables).All(device => Recorded.Bytes(folder(), device.First).SequenceEqual(device.Second.Sent)));

    public void Dispose()
    {
        Array.ForEach(Cables, cable => cable.Dispose());
        ahead.Dispose();
    }
}
