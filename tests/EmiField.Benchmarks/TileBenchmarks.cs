using System.Text.Json.Nodes;
using BenchmarkDotNet.Attributes;
using EmiField.Processing.Export;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inputs;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;
using EmiField.Simulators.Scenarios;

namespace EmiField.Benchmarks;

/// <summary>The stages of one full tile of a DualEM-21S survey, with 0.1 m cells and two volumes of 20 layers, on one core.</summary>
public class TileBenchmarks
{
    TileRenderer renderer = null!;
    TileKey tile;

    [GlobalSetup]
    public void Setup()
    {
        var path = Path.GetTempFileName();
        AtomicFile.WriteText(path, table => new VillaEstate().Write(table, hectares: 0.16));
        var settings = new JsonObject { ["rig"] = new JsonObject { ["height_m"] = VillaEstate.HeightMetres } };
        var state = SurveyState.Final(BatchRun.Read([SurveyInput.Open(path, new([], settings))], CancellationToken.None), new());
        File.Delete(path);
        (renderer, tile) = (new(state), state.Ground!.Grid.TileAt(new(19, 19)));
        renderer.DrawMaps(tile);
    }

    [Benchmark]
    public void Maps() => renderer.DrawMaps(tile);

    [Benchmark]
    public void DirectVolumes() => renderer.DrawDirect();

    [Benchmark]
    public void RefinedVolumes() => renderer.DrawRefined();
}
