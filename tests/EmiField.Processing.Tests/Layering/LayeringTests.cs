using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Tests.Fixtures;
using static EmiField.Tests.Figures;

namespace EmiField.Processing.Tests.Layering;

public class LayeringTests
{
    static readonly CoilPair[] Pairs =
    [
        new(CoilGeometry.Hcp, 1, 9000, 0.2), new(CoilGeometry.Perp, 1.1, 9000, 0.2),
        new(CoilGeometry.Hcp, 2, 9000, 0.2), new(CoilGeometry.Perp, 2.1, 9000, 0.2),
    ];

    [Fact]
    public void A_boundary_that_steps_down_is_mapped_with_the_layers_above_and_below_it()
    {
        using var image = Stepped(
            0,
            """ "reference": "none", "layering": {"maps": true, "layers": [{"thickness_m": 0.5, "free": ["thickness_m"]}, {}]} """);
        foreach (var (x, thickness) in new[] { (3, 0.4), (13, 0.8) })
        {
            var at = new Point(x, 2);
            (string Layer, double Value)[] truth =
            [
                ("thickness_layer1", thickness),
                ("conductivity_layer1", 20),
                ("conductivity_layer2", 80),
                ("susceptibility_layer1", 100e-5),
            ];
            foreach (var (layer, value) in truth)
            {
                Within(layer, image.At(layer, at) / value, 0.85, 1.15);
                Within("The same in its stated errors", (image.At(layer, at) - value) / image.At($"{layer}_error", at), -1, 1);
            }
            Within("Misfit", image.At("layered_misfit", at), 0, 0.3);
            Within("Depth of investigation", image.At("layered_depth", at), 2, 6);
            Assert.Equal(0, image.At("layered_status", at));
        }
        Assert.True(double.IsNaN(image.At("conductivity_layer1", new(3, 7))));
        var profile = Json.ToObject(image.State.Layering!.Summary)["reference_profile"]!;
        Within("The commoner thickness", (double)profile[0]!["thickness_m"]! / 0.4, 0.85, 1.15);
    }

    [Fact]
    public void An_uncalibrated_inphase_takes_its_zero_from_the_layers_given_for_the_reference_point()
    {
        using var image = Stepped(1.5, """
            "reference": "3,2", "layering": {"maps": true, "lateral": 0.3, "layers": [
              {"thickness_m": 0.4, "susceptibility_si": 100e-5, "free": ["susceptibility_si"]}, {"susceptibility_si": 20e-5}]}
            """);
        Within("Susceptibility", image.At("susceptibility_layer1", new(5, 2)), 95e-5, 105e-5);
        Assert.Equal(-1, image.State.Layers.IndexOf("susceptibility_layer2"));
    }

    [Fact]
    public void More_unknowns_than_channels_and_a_channel_that_is_not_there_are_reported()
    {
        const string free = """{"thickness_m": 0.4, "free": ["thickness_m"]}""";
        var survey = Imaged.Read(
            Outside.Data("synthetic/five-bars-oneway.csv"),
            $$"""{"processing": {"cell_m": 0.5, "layering": {"layers": [{{free}}, {{free}}, {}], "thin_channel": "vcp1"} } }""");
        var warnings = Reviewing.SurveyState.Final(survey, new()).Warnings.ToList();
        Assert.Contains(warnings, warning => warning.Contains("more unknowns than the channels resolve"));
        Assert.Contains(warnings, warning => warning.Contains("no channel 'vcp1'"));
    }

    /// <summary>The bar at 497 lies from 0.1 to 0.6 m, and that at 503 from 0.7 to 1.2 m.</summary>
    [Fact]
    public void Zigzag_lines_put_a_shallow_and_a_deep_bar_in_their_own_layers()
    {
        using var image = new Imaged(
            Imaged.Read(
                Outside.Data("synthetic/five-bars-zigzag.csv"),
                """
            {"processing": {"cell_m": 0.25,
              "layering": {"few_layers_m": [0.1, 0.6, 1.2], "thin_channel": "perp1.1", "thin_depths_m": [0.3, 1.5]}}}
            """));
        var shallow = Within("Shallow bar, upper layer", Along("susceptibility_few_00", 497), 0.003, 0.006);
        Within("Shallow bar, lower layer", Along("susceptibility_few_01", 497), -shallow / 2, shallow / 2);
        var deep = Within("Deep bar, lower layer", Along("susceptibility_few_01", 503), 0.001, 0.006);
        Within("Deep bar, upper layer", Along("susceptibility_few_00", 503), -deep / 2, deep / 2);
        Within("Quiet ground", Along("susceptibility_few_00", 506), -0.0005, 0.0005);
        Within("Shallow bar in the thin layer", Along("susceptibility_thin_00", 497), 0.005, 0.0125);
        Assert.Equal(0.3, (double)Json.ToObject(image.State.Layering!.Summary)["thin_layer"]!["deepest_m"]!);

        double Along(string layer, double easting) =>
            Steps(198.5, 201.5, 0.25).Average(northing => image.At(layer, new(easting, northing)));
    }

    [Theory]
    [InlineData("""{"layering": {"layers": [{"thickness_m": 0.3}]}}""", "half-space")]
    [InlineData("""{"layering": {"layers": [{"free": ["depth"]}]}}""", "'depth'")]
    [InlineData("""{"layering": {"few_layers_m": [0.5, 0.2]}}""", "rising")]
    [InlineData("""{"layering": {"thin_channel": "hcp1", "thin_depths_m": [0.05]}}""", "--thin-depths")]
    [InlineData("""{"targets": [{"area": [0, 0, 5]}]}""", "corners")]
    [InlineData("""{"targets": [{"area": [0, 0, 500, 5]}]}""", "one anomaly")]
    [InlineData("""{"targets": [{"area": [0, 0, 5, 5], "bodies": [{"depth": 1}]}]}""", "'depth'")]
    public void Impossible_settings_are_refused_with_the_reason(string processing, string reason)
    {
        var layers = new SettingsLayers([], new() { ["processing"] = JsonNode.Parse(processing) });
        Assert.Contains(reason, Assert.Throws<SettingsException>(() => layers.Processing()).Message);
    }

    /// <summary>Lines a metre apart over two layers, whose boundary steps from 0.4 to 0.8 m at an easting of 10 m.</summary>
    static Imaged Stepped(double offsetPpt, string processing)
    {
        string[] grounds = [.. new[] { 0.4, 0.8 }.Select(thickness =>
        {
            var responses = Pairs.Select(pair => LayeredEarth.Response(pair, [new(0.02, 100e-5, thickness), new(0.08, 20e-5)])).ToList();
            var conductivities = responses.Zip(Pairs, (response, pair) => 1e3 * response.Imaginary / pair.LinearQuadraturePerSiemens);
            return string.Join(",", conductivities.Concat(responses.Select(response => 1e3 * response.Real + offsetPpt)));
        })];
        var rows = from line in Enumerable.Range(0, 5)
                   from step in Enumerable.Range(0, 81)
                   select $"{0.2 * step},{line},{36000 + 30 * line + 0.2 * step},{grounds[step < 50 ? 0 : 1]}";
        using var scratch = new Scratch();
        var path = scratch.Write("step.csv", $"x,y,t,HCP1QP,PRP1QP,HCP2QP,PRP2QP,HCP1IP,PRP1IP,HCP2IP,PRP2IP\n{string.Join("\n", rows)}\n");
        return new(
            Imaged.Read(
                path,
                $$"""
                {"rig": {"height_m": 0.2},
                  "processing": {"drift": "off", "jumps": false, "spikes": false, "lag_s": 0, {{processing}} } }
                """));
    }
}
