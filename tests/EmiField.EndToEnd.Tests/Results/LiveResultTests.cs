using System.Text.Json.Nodes;
using EmiField.EndToEnd.Tests.Reliability;
using EmiField.Processing.Settings;

namespace EmiField.EndToEnd.Tests.Results;

public sealed class LiveResultTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_demo_ends_with_the_tiles_that_its_recording_gives()
    {
        using var demo = await Emifield.ServeAsync(scratch.Folder, "demo", "--instrument", "dualem-1s", "--speed", "100", "--cell", "0.25");
        using var tablet = await Tablet.OfAsync(demo);
        await tablet.SettledAsync();
        await ProcessedTiles.AssertShownAsync(tablet, scratch.Session(), SettingsLayers.None, scratch);
    }

    [Fact]
    public async Task A_replayed_file_ends_with_the_tiles_that_it_gives_at_once()
    {
        var table = Outside.Data("synthetic/five-bars-zigzag.csv");
        using var replay = await Emifield.ServeAsync(scratch.Folder, "replay", table, "--speed", "300", "--cell", "0.25");
        using var tablet = await Tablet.OfAsync(replay);
        await tablet.SettledAsync();
        var settings = new SettingsLayers(new() { ["processing"] = new JsonObject { ["cell_m"] = 0.25 } }, []);
        await ProcessedTiles.AssertShownAsync(tablet, table, settings, scratch);
    }
}
