using System.Diagnostics;
using EmiField.Acquisition.Recording;
using EmiField.EndToEnd.Tests.Results;
using EmiField.Processing.Settings;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class CrashTests : IDisposable
{
    const double Speed = 5, LongestLifeSeconds = 2.2;

    static readonly int Kills = (int)Figures.Size("EMIFIELD_KILLS", 3);
    static readonly bool IsFullTrial = Kills >= 100;
    static readonly string[] Flags = IsFullTrial ? [] : Cheap.Coarse;

    readonly Scratch scratch = new();
    readonly List<double> losses = [], restarts = [];

    public void Dispose() => scratch.Dispose();

    /// <remarks>A starved machine can sync late, so only the full trial holds each kill to the second.</remarks>
    [Fact]
    public async Task Kills_lose_the_last_second_at_most_and_the_survey_resumes_as_it_would_be_processed()
    {
        var random = new Random(7);
        using var cart = new Cart(scratch, 60 + 2 * Kills * Speed * LongestLifeSeconds);
        var kept = cart.Names.Select(_ => new List<byte>()).ToArray();
        for (var kill = 0; kill < Kills; kill++)
        {
            if (kill % 5 == 1)
                await KillWhileStartingAsync(cart, random.NextDouble());
            var recorded = await LiveAndDieAsync(cart, double.Lerp(1.1, LongestLifeSeconds, random.NextDouble()));
            foreach (var (device, bytes) in recorded.Index())
                kept[device].AddRange(bytes);
            cart.PlugAfresh();
        }
        Figures.Report("Lost before a kill", losses);
        Figures.Report("From launch until bytes are on disk", restarts);

        foreach (var (name, bytes) in cart.Names.Zip(kept))
            Assert.Equal([.. bytes], Emifield.Run(scratch.Folder, "dump", scratch.Session(), "--device", name).Succeeded().Bytes);
        Assert.Contains("the daemon was not recording", Emifield.Run(scratch.Folder, "verify", scratch.Session()).Output);

        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.RunWith(Flags));
        using var tablet = await Tablet.OfAsync(daemon);
        await cart.WalkAsync(5);
        await cart.RecordedAsync(() => SessionReader.SegmentsIn(scratch.Session())[^1]);
        await tablet.CommandAsync("""{"type":"finish"}""");
        await tablet.SeesAsync(() => (bool)tablet.Status!["processing"]!["settled"]!, 5 * Emifield.Patience);
        await ProcessedTiles.AssertShownAsync(tablet, scratch.Session(), SettingsLayers.None, scratch);
        if (IsFullTrial)
            Assert.InRange(losses.Max(), 0, 1);
    }

    [Fact]
    public async Task A_survey_begun_from_the_tablet_resumes_on_the_same_ports_and_a_clean_stop_closes_it()
    {
        using var cart = new Cart(scratch);
        var port = cart.Cables[0].Port;
        scratch.Write("appsettings.json", $$"""{"ports":["{{port}}"]}""");
        string[] run;
        using (var first = await Emifield.ServeAsync(scratch.Folder, "run"))
        {
            using var tablet = await Tablet.OfAsync(first);
            await tablet.CommandAsync(
                $$"""{"type":"record","name":"../../out/side","devices":[{"profile":"dualem-21s","port":"{{port}}"}]}""");
            run = ["run", "--http-port", $"{first.Viewer.Port}", "--mqtt-port", $"{first.MqttPort}"];
            first.Dispose();
        }
        Assert.EndsWith("_out-side", scratch.Session());

        using (var second = await Emifield.ServeAsync(scratch.Folder, run))
        {
            using var tablet = await Tablet.OfAsync(second);
            Assert.Equal(("recording", scratch.Session()), (tablet.State, (string?)tablet.Status!["survey"]!["folder"]));
            Assert.Equal(0, await second.StopAsync());
            await tablet.SeesAsync(() => tablet.State == "offline");
        }
        Assert.Contains("closed", Recorded.Events(scratch.Session())[^1]);
        Assert.Contains("Recording to", File.ReadAllText(Directory.GetFiles(scratch["logs"]).Max()!));

        using var third = await Emifield.ServeAsync(scratch.Folder, run);
        using var idle = await Tablet.OfAsync(third);
        Assert.Equal("idle", idle.State);
    }

    [Fact]
    public async Task A_second_daemon_gets_neither_the_ports_nor_the_session()
    {
        using var cart = new Cart(scratch);
        using var first = await Emifield.ServeAsync(scratch.Folder, cart.Run);
        var refused = Emifield.Run(scratch.Folder, [.. cart.Run, "--http-port", "0", "--mqtt-port", "0"]);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("Another daemon is recording", refused.Errors);

        using var second = await Emifield.ServeAsync(scratch.Folder, "run");
        using var tablet = await Tablet.OfAsync(second);
        var reply = await tablet.AskAsync($$"""{"type":"resume","folder":"{{Path.GetFileName(scratch.Session())}}"}""");
        Assert.Contains("Another daemon is recording", (string?)reply["error"]);
        Assert.Contains("no survey", (string?)(await tablet.AskAsync("""{"type":"resume","folder":".."}"""))["error"]);
    }

    async Task KillWhileStartingAsync(Cart cart, double share)
    {
        using var daemon = Emifield.Start(scratch.Folder, cart.RunWith(Flags));
        await Task.Delay(TimeSpan.FromSeconds(share * restarts.Min()));
    }

    /// <returns>What was recorded of each device, which is checked to be the start of what it sent.</returns>
    async Task<byte[][]> LiveAndDieAsync(Cart cart, double seconds)
    {
        var before = Segments();
        await cart.WalkAsync(0.2);
        var clock = Stopwatch.StartNew();
        using var daemon = Emifield.Start(scratch.Folder, cart.RunWith(Flags));
        await Until.True(() => cart.Names.All(name => Kept(name).Length > 0), () => daemon.Errors);
        restarts.Add(clock.Elapsed.TotalSeconds);

        using var stop = new CancellationTokenSource();
        var walking = cart.WalkAsync(2 * Speed * LongestLifeSeconds, Speed, stop.Token);
        await Task.Delay(TimeSpan.FromSeconds(seconds));
        var killed = Stopwatch.GetTimestamp();
        daemon.Dispose();
        await stop.CancelAsync();
        await walking;

        byte[][] kept = [.. cart.Names.Select(Kept)];
        Assert.All(cart.Cables.Zip(kept), device => Assert.Equal(device.First.Sent[..device.Second.Length], device.Second));
        var firstLost = cart.Cables.Zip(kept, (cable, bytes) => cable.TimeOf(bytes.Length) ?? killed).Append(killed).Min();
        losses.Add(Stopwatch.GetElapsedTime(firstLost, killed).TotalSeconds);
        return kept;

        byte[] Kept(string name) => [.. Segments().Except(before).SelectMany(segment => Recorded.Bytes(segment, name))];
    }

    string[] Segments() => Directory.Exists(scratch["sessions"])
        ? [.. Directory.GetDirectories(scratch["sessions"]).SelectMany(SessionReader.SegmentsIn)]
        : [];
}
