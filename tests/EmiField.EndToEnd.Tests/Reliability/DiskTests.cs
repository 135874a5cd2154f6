using EmiField.Acquisition.Recording;

namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>Renaming a folder stands in for pulling its disk out.</summary>
public sealed class DiskTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_disk_and_a_mirror_that_vanish_raise_alarms_and_catch_up()
    {
        using var cart = new Cart(scratch);
        scratch.Write("appsettings.json", $$"""{"low_disk_mb":{{int.MaxValue}}}""");
        using var daemon = await Emifield.ServeAsync(scratch.Folder, [.. cart.Run, "--mirror", "stick"]);
        using var tablet = await Tablet.OfAsync(daemon);
        var mirrored = Path.Combine(scratch["stick"], Path.GetFileName(scratch.Session()));
        await cart.WalkAsync(3);
        await cart.RecordedAsync(scratch.Session);
        await tablet.SeesAsync(() => tablet.Alarm("disk") is not null && tablet.Alarm("mirror") is not null);

        Directory.CreateDirectory(scratch["stick"]);
        Directory.Move(scratch["sessions"], scratch["away"]);
        await cart.WalkAsync(3);
        await cart.RecordedAsync(() => mirrored);
        await tablet.SeesAsync(() => tablet.Alarm("recording") is not null && tablet.Alarm("mirror") is null);

        Directory.Move(scratch["away"], scratch["sessions"]);
        await cart.RecordedAsync(scratch.Session);
        await tablet.SeesAsync(() => tablet.Alarm("recording") is null);
        Assert.Equal(0, await daemon.StopAsync());
        Assert.All([scratch.Session(), mirrored], folder => Assert.True(RecordingAudit.Of(new(folder)).IsIntact));
    }

    /// <remarks>The daemon gets a small file system that only it has mounted, and the test reaches that through /proc.</remarks>
    [Fact]
    public async Task A_disk_that_fills_warns_then_raises_an_alarm_and_loses_nothing_once_there_is_room()
    {
        string[] mount = ["unshare", "-rm", "sh", "-c", "mount -t tmpfs -o size=2m none sessions && exec \"$0\" \"$@\""];
        Directory.CreateDirectory(scratch["sessions"]);
        Assert.SkipWhen(
            Record.Exception(() => Outside.Run("env", ["-C", scratch.Folder, .. mount, "true"])) is not null,
            "This user may not mount a file system in a namespace of its own.");
        using var cart = new Cart(scratch);
        using var daemon = await Emifield.Start(scratch.Folder, cart.Run, Emifield.Through(mount)).ServingAsync();
        using var tablet = await Tablet.OfAsync(daemon);
        var disk = $"/proc/{daemon.Process.Id}/root{scratch["sessions"]}";
        var (session, ballast) = (Assert.Single(Directory.GetDirectories(disk)), Path.Combine(disk, "ballast"));
        await cart.WalkAsync(3);
        await cart.RecordedAsync(() => session);
        await tablet.SeesAsync(() => tablet.Alarm("disk") is not null);

        Assert.Throws<IOException>(() => File.AppendAllBytes(ballast, new byte[2 << 20]));
        await cart.WalkAsync(10);
        await tablet.SeesAsync(() => tablet.Alarm("recording")?.Contains("No space left") == true);
        File.Delete(ballast);
        await cart.RecordedAsync(() => session);
        await tablet.SeesAsync(() => tablet.Alarm("recording") is null);
        Assert.True(RecordingAudit.Of(new(session)).IsIntact);
    }

    [Fact]
    public async Task A_mirror_that_was_away_at_a_crash_gets_the_whole_survey()
    {
        using var cart = new Cart(scratch);
        string[] run = [.. cart.Run, "--mirror", "stick"];
        using (await Emifield.ServeAsync(scratch.Folder, run))
        {
            await cart.WalkAsync(3);
            await cart.RecordedAsync(scratch.Session);
        }
        var mirrored = Path.Combine(Directory.CreateDirectory(scratch["stick"]).FullName, Path.GetFileName(scratch.Session()));
        using var daemon = await Emifield.ServeAsync(scratch.Folder, run);
        await cart.WalkAsync(3);
        await cart.RecordedAsync(() => mirrored);
    }

    [Fact]
    public async Task What_a_vanished_disk_never_took_is_rescued_at_a_stop()
    {
        using var cart = new Cart(scratch);
        using var daemon = await Emifield.ServeAsync(
            scratch.Folder,
            [.. cart.Run, "--mirror", Directory.CreateDirectory(scratch["stick"]).Name]);
        var name = Path.GetFileName(scratch.Session());
        await cart.WalkAsync(3);
        await cart.RecordedAsync(scratch.Session);
        Directory.Move(scratch["sessions"], scratch["away"]);
        await cart.WalkAsync(3);
        await cart.RecordedAsync(() => Path.Combine(scratch["stick"], name));
        Assert.Equal(0, await daemon.StopAsync());

        var rescued = Path.Combine(scratch["private"], "emifield", "rescued", name);
        Assert.Contains(rescued, daemon.Errors);
        Directory.Move(scratch["away"], scratch["sessions"]);
        File.Copy(Path.Combine(rescued, "segment-0002-rescued.mcap"), Path.Combine(scratch.Session(), "segment-0002-rescued.mcap"));
        await cart.RecordedAsync(scratch.Session);
        Assert.True(RecordingAudit.Of(new(scratch.Session())).IsIntact);
    }
}
