using System.Text.Json.Nodes;

namespace EmiField.EndToEnd.Tests.Magnetics;

public sealed class GradiometerTests : IDisposable
{
    static readonly string[] Field = ["--inclination", "61", "--declination", "2", "--field", "47000"];

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_demo_shows_sources_and_a_scalogram_and_process_lists_the_same_sources()
    {
        using var daemon = await Emifield.ServeAsync(scratch.Folder, ["demo", "--instrument", "gradiometer-5", "--speed", "40", .. Field]);
        using var tablet = await Tablet.OfAsync(daemon);
        foreach (var topic in (string[])["sources", "sounding", "tile/magnetisation/0/#"])
            await tablet.FollowAsync(topic);
        await tablet.SeesAsync(() => (bool?)tablet.Status?["processing"]?["settled"] == true);
        Assert.NotNull(tablet.Json("sounding")!["channels"]!["magnetic_nt3"]!["raw_nt"]);
        Assert.Contains(tablet.Latest.Keys, topic => topic.StartsWith("tile/magnetisation/", StringComparison.Ordinal));

        Emifield.Run(scratch.Folder, "process", (string)tablet.Status!["survey"]!["folder"]!, "--out", "results").Succeeded();
        var listed = JsonNode.Parse(File.ReadAllText(scratch["results/sources.geojson"]))!["features"]!.AsArray()
            .Select(feature => feature!["properties"]!).ToList();
        await tablet.SeesAsync(() => tablet.Json("sources")!["sources"]!.AsArray().Where(source => source!["depth_m"] is not null)
            .Select(source => source!.ToJsonString()).SequenceEqual(listed.Select(source => source.ToJsonString())));
        Assert.All((string[])["magnetic", "magnetisation"], map => Assert.True(File.Exists(scratch[$"results/maps/{map}.tif"])));
        Assert.Contains(",magnetic_nt1_nt,magnetic_nt1_raw_nt,", File.ReadLines(scratch["results/soundings.csv"]).First());

        var strongest = listed[0];
        var reply = await tablet.AskAsync(
            $$"""{"type":"scalogram","easting":{{strongest["easting"]}},"northing":{{strongest["northing"]}}}""");
        Assert.True(JsonNode.DeepEquals(strongest, reply["result"]!["source"]));
        Assert.NotEmpty(reply["result"]!["map"]!["extrema"]!.AsArray());
        Assert.Contains("needs easting and northing", (string?)(await tablet.AskAsync("""{"type":"scalogram"}"""))["error"]);
    }

    [Fact]
    public void A_model_goes_through_anomaly_to_the_scalogram_of_its_source()
    {
        var model = Path.Combine(Outside.Repository, "docs", "models", "saracco-multipoles.json");
        scratch.Write("line.csv", Emifield.Run(scratch.Folder, "anomaly", model).Succeeded().Output);
        var printed = Emifield.Run(scratch.Folder, "scalogram", "line.csv", "--height", "0", "--deepest", "80", "--at", "1500,0");
        Assert.Equal(50, (double)JsonNode.Parse(printed.Succeeded().Output)!["line"]!["cone"]!["depth_m"]!, 1.0);

        var refused = Emifield.Run(scratch.Folder, "anomaly", scratch.Write("bad.json", File.ReadAllText(model).Replace("46000", "46")));
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("strength must be from 15000 to 80000 nT", refused.Errors);
    }
}
