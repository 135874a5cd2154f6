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
