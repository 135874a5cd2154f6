using System.Diagnostics;

namespace EmiField.Browser.Tests;

public sealed class DemoTests
{
    [Fact]
    public async Task Walls_appear_in_the_depth_slice_and_grow_as_the_walker_moves()
    {
        using var scratch = new Scratch();
        await using var screen = await Chromium.NewScreenAsync();
        var clock = Stopwatch.StartNew();
        using var daemon = await Emifield.ServeAsync(scratch.Folder, "demo");
        using var wifi = new Wifi(daemon);
        await screen.Page.GotoAsync(wifi.Viewer.ToString());

        await SeesWallAsync(screen, wall: Ground.At(12, 1.5), beside: Ground.At(12, 0));
        Figures.Report($"The first wall shows {clock.Elapsed.TotalSeconds:0.0} s after the command.");
        await Expect(screen.Legend).ToContainTextAsync("Susceptibility0.50–0.60 m");
        var (bytesBefore, secondsBefore) = (wifi.Bytes, clock.Elapsed.TotalSeconds);

        var crossWall = Ground.At(10, 3.5);
        Assert.False((await screen.Map.ColourAtAsync(Ground.At(10, 13))).IsHigh, "The far wall has not been walked yet.");
        await SeesWallAsync(screen, crossWall, beside: Ground.At(12, 3.5));
        var megabits = 8e-6 * (wifi.Bytes - bytesBefore) / (clock.Elapsed.TotalSeconds - secondsBefore);
        Figures.Report($"A cross wall has grown 2 m after {clock.Elapsed.TotalSeconds:0.0} s. The page draws {megabits:0.00} Mbit/s.");
    }

    static Task<(Colour, Colour)> SeesWallAsync(Screen screen, Place wall, Place beside) => Screen.UntilAsync(
        async () => (Wall: await screen.Map.ColourAtAsync(wall), Beside: await screen.Map.ColourAtAsync(beside)),
        seen => seen.Wall.IsHigh && seen.Beside.IsLow);
}
