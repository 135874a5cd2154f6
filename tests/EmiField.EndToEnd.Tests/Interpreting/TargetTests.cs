using System.Text.Json.Nodes;
using EmiField.EndToEnd.Tests.Reliability;

namespace EmiField.EndToEnd.Tests.Interpreting;

public class TargetTests
{
    /// <summary>The survey was integrated apart from the product. Its first bar is 5 by 0.5 by 0.5 m, at 0.1 m, of 0.005 SI.</summary>
    [Fact]
    public void The_command_fits_the_two_shallowest_of_the_five_bars()
    {
        using var scratch = new Scratch();
        var outcome = Emifield.Run(
            scratch.Folder, "target", Outside.Data("synthetic/five-bars-zigzag.csv"), "--height", "0.2", "--area", "494.5,196,498.7,204",
            "--blocks", "2", "--out", "bars");
        var bar = JsonNode.Parse(outcome.Succeeded().Output)!["bodies"]!.AsArray().MinBy(body => (double)body!["easting"]!)!;
        (string Key, double Value, double Within)[] truth =
        [
            ("easting", 497, 0.05), ("northing", 200, 0.05), ("length_m", 5, 0.25), ("width_m", 0.5, 0.05), ("top_m", 0.1, 0.03),
            ("thickness_m", 0.5, 0.1), ("conductivity_ms_m", 30, 3), ("susceptibility_contrast_si", 0.005, 0.00075),
        ];
        Assert.All(truth, one => Assert.Equal(one.Value, (double)bar[one.Key]!, one.Within));
        Assert.Equal(0, Math.IEEERemainder((double)bar["azimuth_deg"]!, 180), 1.0);
        Assert.Equal(2, JsonNode.Parse(File.ReadAllText(scratch["bars/bodies.geojson"]))!["features"]!.AsArray().Count);
        Assert.True(File.Exists(scratch["bars/targets/1/hcp1_inphase.tif"]));
    }

    [Theory]
    [InlineData("0,0,5,5", 1, "too few readings")]
    [InlineData("497,200,497.6,200.4", 1, "too few readings")]
    [InlineData("497,200,499", 2, "two opposite corners")]
    public void An_area_that_cannot_be_fitted_gets_a_message(string area, int exitCode, string message)
    {
        using var scratch = new Scratch();
        var outcome = Emifield.Run(scratch.Folder, "target", Outside.Data("synthetic/five-bars-oneway.csv"), "--area", area);
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
    }

    [Fact]
    public async Task A_body_and_layers_are_had_while_recording_goes_on_and_process_repeats_them()
    {
        using var scratch = new Scratch();
        using var cart = new Cart(scratch);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Run);
        using var tablet = await Tablet.OfAsync(daemon);
        await tablet.FollowAsync("target");
        await tablet.FollowAsync("tile/conductivity_layer1/0/#");
        await tablet.SeesDevicesAsync("connected", true, true);
        await cart.WalkAsync(80, speed: 40, TestContext.Current.CancellationToken);
        await tablet.CommandAsync("""{"type": "layering", "layering": {"maps": true, "layers": [{}]}}""");
        await tablet.SeesAsync(() =>
            tablet.Latest.Keys.Any(topic => topic.StartsWith("tile/conductivity_layer1/", StringComparison.Ordinal)));

        var (latitude, longitude) = cart.Scenario.Site.Degrees(2.5, 1.5);
        var (east, north) = Processing.Projection.CoordinateSystem.UtmAt(longitude, latitude).Project(longitude, latitude);
        var area = $"[{east - 3}, {north - 3}, {east + 3}, {north + 3}]";
        await tablet.CommandAsync($$"""{"id": "many", "type": "target", "area": {{area}}, "blocks": 4}""");
        await tablet.CommandAsync("""{"type": "cancel", "job": "many"}""");
        await tablet.SeesAsync(() => Job() == "cancelled");

        var before = tablet.Readings;
        await tablet.CommandAsync($$"""{"id": "one", "type": "target", "area": {{area}} }""");
        await cart.WalkAsync(5, stop: TestContext.Current.CancellationToken);
        await tablet.SeesAsync(() => Job() == "done" && tablet.Json("target") is not null && tablet.Readings > before);
        var target = tablet.Json("target")!;
        Assert.Equal("one", (string?)target["id"]);
        Assert.Equal(east, (double)target["bodies"]![0]!["easting"]!, 0.4);
        Assert.Equal(north, (double)target["bodies"]![0]!["northing"]!, 0.4);
        Assert.Equal((int)target["grid"]!["columns"]! * (int)target["grid"]!["rows"]!, target["maps"]![0]!["observed"]!.AsArray().Count);

        var folder = (string)tablet.Status!["survey"]!["folder"]!;
        await tablet.CommandAsync("""{"type": "finish"}""");
        Emifield.Run(scratch.Folder, "process", Path.Combine(scratch.Folder, "sessions", folder), "--out", "again").Succeeded();
        Assert.Single(JsonNode.Parse(File.ReadAllText(scratch["again/bodies.geojson"]))!["features"]!.AsArray());
        Assert.True(File.Exists(scratch["again/maps/conductivity_layer1.tif"]));

        string? Job() => (string?)tablet.Status!["jobs"]!.AsArray().FirstOrDefault()?["state"];
    }
}
