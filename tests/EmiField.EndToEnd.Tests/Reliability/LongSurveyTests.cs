using System.Diagnostics;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class LongSurveyTests : IDisposable
{
    /// <summary>The bound that <c>docs/reliability.md</c> gives for ten hours of two instruments.</summary>
    public const int MostMegabytes = 1536;

    const double Speed = 100;

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Two_instruments_lose_no_reading_beside_a_stalled_viewer_and_one_that_keeps_reconnecting()
    {
        const int stages = 10;
        var seconds = 3600 * Figures.Size("EMIFIELD_SURVEY_HOURS", 0.1);
        using var cart = new Cart(scratch, seconds, meters: 2);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, seconds < 3600 ? cart.Run : cart.RunWith());
        using var tablet = await Tablet.OfAsync(daemon);
        using var stalled = await MqttWire.FollowingAllAsync(daemon);
        using var stop = new CancellationTokenSource();
        var (reconnecting, clock) = (KeepReconnectingAsync(daemon, stop.Token), Stopwatch.StartNew());
        for (var stage = 0; stage < stages; stage++)
        {
            await cart.WalkAsync(seconds / stages, Speed);
            daemon.Process.Refresh();
            Figures.Report($"{cart.Seconds / 3600:0.00} h after {clock.Elapsed.TotalSeconds:0} s: {daemon.Process.WorkingSet64 >> 20} MB");
        }

        var sent = cart.Cables.Sum(cable => (long)cable.Sent.Length);
        await tablet.SeesAsync(() => (long)tablet.Status!["survey"]!["recorded_bytes"]! >= sent && tablet.Readings >= cart.Readings - 4);
        Assert.Null(tablet.Alarm("processing"));
        await stop.CancelAsync();
        var reconnections = await reconnecting;
        await Until.True(() => Recorded.Bytes(scratch.Session(), "nmea").Length == cart.Cables[^1].Sent.Length);
        await tablet.CommandAsync("""{"type":"finish"}""");
        await tablet.SeesAsync(() => tablet.Readings == cart.Readings);
        daemon.Process.Refresh();
        var peak = daemon.Process.PeakWorkingSet64 >> 20;
        clock.Restart();
        Assert.Equal(0, await daemon.StopAsync());
        Figures.Report($"{cart.Readings} readings in {sent} bytes, {reconnections} reconnections, {peak} MB at most");
        Figures.Report($"Stopped in {clock.Elapsed.TotalSeconds:0.00} s; the recording takes {RecordingBytes() >> 20} MB");

        foreach (var (name, cable) in cart.Names.Zip(cart.Cables))
            Assert.True(Emifield.Run(scratch.Folder, "dump", scratch.Session(), "--device", name).Bytes.SequenceEqual(cable.Sent), name);
        Assert.InRange(peak, 1, MostMegabytes);
        await AssertIsRebuiltAsync(cart.Readings);
    }

    async Task AssertIsRebuiltAsync(int readings)
    {
        using var daemon = await Emifield.ServeAsync(scratch.Folder, "run");
        using var tablet = await Tablet.OfAsync(daemon);
        var clock = Stopwatch.StartNew();
        await tablet.CommandAsync($$"""{"type":"resume","folder":"{{Path.GetFileName(scratch.Session())}}"}""");
        await tablet.SeesAsync(() => (long?)tablet.Status!["survey"]?["recorded_bytes"] > 0);
        var recording = clock.Elapsed.TotalSeconds;
        await tablet.SeesAsync(
            () => tablet.Readings == readings && tablet.Json("manifest")?["tiles"]?.AsArray().Count > 0, 5 * Emifield.Patience);
        Figures.Report($"Resumed: recording in {recording:0.00} s, all readings and a first tile in {clock.Elapsed.TotalSeconds:0} s");
        daemon.Process.Refresh();
        Assert.InRange(daemon.Process.PeakWorkingSet64 >> 20, 1, MostMegabytes);
    }

    static async Task<int> KeepReconnectingAsync(Emifield daemon, CancellationToken stop)
    {
        var (random, count) = (new Random(7), 0);
        for (; !stop.IsCancellationRequested; count++)
        {
            using var viewer = await MqttWire.FollowingAllAsync(daemon);
            for (var packets = random.Next(1, 20); packets > 0; packets--)
                Assert.NotNull(await viewer.ReadAsync());
            await Task.Delay(random.Next(400), CancellationToken.None);
        }
        return count;
    }

    long RecordingBytes() => new DirectoryInfo(scratch.Session()).EnumerateFiles("*.mcap").Sum(file => file.Length);
}
