using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;

namespace EmiField.Processing.Tiles;

/// <summary>The layers of one tile, end to end. Each runs row by row from the tile's corner, with NaN where it is blank.</summary>
internal sealed class TilePlanes(LayerCatalogue layers)
{
    public float[] Values { get; } = new float[layers.All.Count * SurveyGrid.TileCells];

    public LayerCatalogue Layers => layers;

    /// <summary>How many of the survey's soundings there were when the tile was drawn.</summary>
    public int Soundings { get; set; }

    public Span<float> this[int layer] => Values.AsSpan(layer * SurveyGrid.TileCells, SurveyGrid.TileCells);

    public Span<float> this[string layer] => this[layers.IndexOf(layer)];

    /// <summary>The slices of a volume, from the top down.</summary>
    public Memory<float> Volume(VolumePlan plan) => Values.AsMemory(
        layers.IndexOf(LayerCatalogue.SliceName(plan.Property, 0)) * SurveyGrid.TileCells,
        plan.Grid.ShownLayers * SurveyGrid.TileCells);
}
