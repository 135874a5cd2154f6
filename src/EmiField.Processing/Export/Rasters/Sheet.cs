using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>A map, or the slices of a volume from the top down: what one GeoTIFF holds.</summary>
internal sealed class Sheet(SurveyResult result, string name, IReadOnlyList<Layer> layers)
{
    readonly Lazy<ColourScale?> scale = new(() => ColourScale.Of(result, layers));

    public string Name => name;

    public IReadOnlyList<Layer> Layers => layers;

    /// <summary>Layered models are written as any other slices and maps.</summary>
    public LayerKind Kind => IsSlice(layers[0]) ? LayerKind.Slice : layers[0].Kind == LayerKind.Layered ? LayerKind.Map : layers[0].Kind;

    public string Unit => layers[0].Unit;

    /// <summary>Null if it is blank throughout.</summary>
    public ColourScale? Scale => scale.Value;

    /// <summary>The volumes, then the maps.</summary>
    public static List<Sheet> AllOf(SurveyResult result, bool hasElevations)
    {
        var all = result.State.Layers.All;
        var modelled = result.State.Survey.Settings.Method != InversionMethod.Direct && result.State.Volumes.Count > 0;
        return
        [
            .. all.Where(layer => layer.Kind == LayerKind.Slice)
                .GroupBy(layer => layer.Quantity, (quantity, slices) => new Sheet(result, quantity, [.. slices])),
            .. all.Where(layer => layer.Kind is LayerKind.FewLayer or LayerKind.ThinLayer).GroupBy(layer => layer.Kind, (kind, slices) =>
                new Sheet(result, kind == LayerKind.FewLayer ? "few_layer" : "thin_layer", [.. slices])),
            .. all.Where(IsMap).Select(layer => new Sheet(result, layer.Name, [layer])),
        ];

        bool IsMap(Layer layer) => layer.Kind == LayerKind.Map
            ? layer.Name != LayerCatalogue.Elevation || hasElevations
            : layer.Kind == LayerKind.Layered || (layer.Kind == LayerKind.Modelled && modelled);
    }

    /// <summary>A slice's depths, or a map's name.</summary>
    public static string Title(Layer layer) => IsSlice(layer) ? $"{layer.TopM:0.00}-{layer.BottomM:0.00} m" : layer.Name;

    /// <summary>The name of a file that holds one layer.</summary>
    public string Stem(Layer layer) => Kind == LayerKind.Slice ? $"{name}_{layer.TopM * 100:000}-{layer.BottomM * 100:000}cm" : name;

    static bool IsSlice(Layer layer) => layer.Kind is LayerKind.Slice or LayerKind.FewLayer or LayerKind.ThinLayer;
}
