using System.Text.Json.Nodes;
using EmiField.Acquisition;

namespace EmiField.Daemon.Commands;

/// <summary>The flags of <c>processing.layering</c> and <c>processing.targets</c>.</summary>
internal static class LayeringFlags
{
    /// <summary>Before a number, it makes the value a start instead of holding it.</summary>
    public const char Start = '~';

    const string Section = "processing.layering";

    public static readonly Flag Ground = new(
        "--layers",
        "auto|M,...",
        Section,
        "Thicknesses of the 1D layers, which are then mapped; ~0.5 is free from 0.5 m",
        text => new JsonObject { ["maps"] = true, ["layers"] = text == "auto" ? null : Layers(text) });

    public static readonly Flag[] All =
    [
        Ground,
        new("--lateral", "SHARE", $"{Section}.lateral", "Tie each 1D model to its neighbours: 0.1 is usual, less is firmer", Flags.Number),
        new(
            "--few-layers",
            "M,M,...",
            $"{Section}.few_layers_m",
            "Invert susceptibility in 3D for the layers between these depths",
            Numbers),
        new("--constraint", "contrasts|steps", $"{Section}.constraint", "What that keeps small: Thiesson's I or II [contrasts]"),
        new("--contrast", "SI", $"{Section}.contrast_si", "The contrast that it expects; less is smoother [from the data]", Flags.Number),
        new("--thin-layer", "CHANNEL", $"{Section}.thin_channel", "Explain this channel's in-phase by a thin layer, at each depth in turn"),
        new("--thin-depths", "M,...", $"{Section}.thin_depths_m", "The depths of its centre [eight, from 0.2 m down]", Numbers),
        new("--thin-thickness", "M", $"{Section}.thin_thickness_m", "Its thickness [0.2]", Flags.Number),
        new("--targets", "X0,Y0,X1,Y1/...", "processing.targets", "Fit a block in each of these areas, for bodies.geojson", Areas),
    ];

    /// <summary>Null unless all are numbers.</summary>
    public static JsonArray? Numbers(string text) =>
        text.Split(',').Select(Flags.Number).ToArray() is var all && !all.Contains(null) ? new(all) : null;

    static JsonArray Layers(string text) => new(
    [
        .. text.Split(',').Select(part => new JsonObject
        {
            ["thickness_m"] = Flags.Number(part.TrimStart(Start))
                ?? throw new SettingsException($"--layers is '{text}'. Give the thicknesses over the half-space, such as 0.3,{Start}0.7."),
            ["free"] = part.StartsWith(Start) ? new JsonArray((JsonNode)"thickness_m") : null,
        }),
        new JsonObject(),
    ]);

    static JsonArray Areas(string text) => new(
    [
        .. text.Split('/').Select(area => new JsonObject
        {
            ["area"] = Numbers(area)
                ?? throw new SettingsException($"--targets is '{text}'. Give areas as X0,Y0,X1,Y1, with / between them."),
        }),
    ]);
}
