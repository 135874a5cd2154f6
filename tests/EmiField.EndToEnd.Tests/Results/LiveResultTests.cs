using System.Text.Json.Nodes;
using EmiField.Daemon.Publishing;
using EmiField.Processing.Export;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inputs;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.EndToEnd.Tests.Results;

public sealed class LiveResultTests : IDisposable
{
    /// <summary>The header's epoch and revision belong to one run.</summary>
    const int SameFrom = 12;

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_demo_ends_with_the_tiles_that_its_recording_gives()
    {
        using var demo = await Emifield.ServeAsync(scratch.Folder, "demo", "--speed", "50", "--cell", "0.2");

        await AssertSettlesOnAsync(demo, () => Directory.GetDirectories(scratch["sessions"]).Single());
    }

    [Fact]
    public async Task A_replayed_file_ends_with_the_tiles_that_it_gives_at_once()
    {
        var table = Outside.Data("synthetic/five-bars-zigzag.csv");
        using var replay = await Emifield.ServeAsync(scratch.Folder, "replay", table, "--speed", "300", "--cell", "0.2");

        await AssertSettlesOnAsync(replay, () => table);
    }

    async Task AssertSettlesOnAsync(Emifield daemon, Func<string> input)
    {
        using var tablet = await Tablet.OfAsync(daemon);
        await tablet.SettledAsync();
        var settings = new SettingsLayers(new() { ["processing"] = new JsonObject { ["cell_m"] = 0.2 } }, []);
        var state = SurveyState.Final(BatchRun.Read([SurveyInput.Open(input(), settings)], CancellationToken.None), new());
        using var batch = SurveyResult.Draw(state, scratch.Folder, _ => { }, CancellationToken.None);
        var (tiles, plane) = (batch.Store.Tiles, new float[SurveyGrid.TileCells]);

        Assert.InRange(tiles.Count, 2, 20);
        foreach (var layer in (string[])["hcp1_inphase", "perp2.1_conductivity", "susceptibility_05", "conductivity_08"])
        {
            await tablet.FollowAsync($"tile/{layer}/0/#");
            var wanted = new JsonArray([.. tiles.Select(tile => new JsonArray(tile.Column, tile.Row))]);
            await tablet.CommandAsync($$"""{"type":"tiles","layer":"{{layer}}","level":0,"tiles":{{wanted.ToJsonString()}}}""");
            foreach (var tile in tiles)
            {
                var topic = TileMessage.Topic(layer, 0, tile);
                await tablet.SeesAsync(() => tablet.Latest.ContainsKey(topic));
                batch.Store.Read(tile, state.Layers.IndexOf(layer), plane);
                Assert.Equal(TileMessage.Encode(0, 0, tile, 0, plane)[SameFrom..], tablet.Latest[topic][SameFrom..]);
            }
        }
    }
}
