using System.Text.Json.Nodes;
using EmiField.Physics.Kernels;
using EmiField.Processing.Export;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inputs;
using EmiField.Processing.Locating;
using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Tests.Fixtures;

/// <summary>A survey with all its tiles drawn, to be read at points.</summary>
internal sealed class Imaged : IDisposable
{
    static readonly KernelCache Kernels = new();

    readonly Dictionary<(string, TileKey), float[]?> planes = [];

    public Imaged(Survey survey) =>
        Result = SurveyResult.Draw(SurveyState.Final(survey, Kernels), Path.GetTempPath(), _ => { }, CancellationToken.None);

    public SurveyResult Result { get; }

    public SurveyState State => Result.State;

    /// <param name="settings">JSON, as in a settings file.</param>
    public static Survey Read(string path, string settings) =>
        BatchRun.Read([SurveyInput.Open(path, new SettingsLayers([], JsonNode.Parse(settings)!.AsObject()))], CancellationToken.None);

    /// <summary>The nearest cell of a layer.</summary>
    public double At(string layer, Point place)
    {
        var ((x, y), tile) = (State.Ground!.Grid.ToCells(place), State.Ground.Grid.TileAt(place));
        if (!planes.TryGetValue((layer, tile), out var plane))
        {
            plane = new float[SurveyGrid.TileCells];
            planes[(layer, tile)] = plane = Result.Store.Read(tile, State.Layers.IndexOf(layer), plane) ? plane : null;
        }
        const int within = SurveyGrid.TileSize - 1;
        return plane?[((int)Math.Floor(y) & within) * SurveyGrid.TileSize + ((int)Math.Floor(x) & within)] ?? double.NaN;
    }

    /// <summary>The nearest voxel of a volume.</summary>
    public double At(GroundProperty property, Point place, double depth) =>
        At(LayerCatalogue.SliceName(property, (int)(depth / State.Volumes[0].Grid.LayerMetres)), place);

    public void Dispose() => Result.Dispose();
}
