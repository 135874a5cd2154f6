using System.Text.Json.Nodes;
using EmiField.Daemon.Publishing;
using EmiField.Processing.Export;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inputs;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.EndToEnd.Tests.Results;

internal static class ProcessedTiles
{
    /// <summary>The header's epoch and revision belong to one run.</summary>
    const int SameFrom = 12;

    /// <summary>Every layer of every tile that a settled daemon shows, against the stages that <c>process</c> runs.</summary>
    public static async Task AssertShownAsync(Tablet tablet, string input, SettingsLayers settings, Scratch scratch)
    {
        var survey = BatchRun.Read([SurveyInput.Open(input, settings)], CancellationToken.None);
        using var result = SurveyResult.Draw(SurveyState.Final(survey, new()), scratch.Folder, _ => { }, CancellationToken.None);
        var (layers, tiles, plane) = (result.State.Layers.All, result.Store.Tiles, new float[SurveyGrid.TileCells]);
        Assert.Equal(survey.Readings, tablet.Readings);
        Assert.NotEmpty(tiles);
        await tablet.FollowAsync("tile/#");
        var wanted = new JsonArray([.. tiles.Select(tile => new JsonArray(tile.Column, tile.Row))]).ToJsonString();
        foreach (var (index, layer) in layers.Index())
        {
            await tablet.CommandAsync($$"""{"type":"tiles","layer":"{{layer.Name}}","tiles":{{wanted}}}""");
            foreach (var tile in tiles)
            {
                result.Store.Read(tile, index, plane);
                var (expected, shown) = (TileMessage.Encode(0, 0, tile, 0, plane), tablet.Latest[TileMessage.Topic(layer.Name, 0, tile)]);
                Assert.Equal(expected[SameFrom..], shown[SameFrom..]);
            }
        }
        Figures.Report($"The live survey equals the processed one: {survey.Readings} readings, {tiles.Count} tiles, {layers.Count} layers");
    }
}
