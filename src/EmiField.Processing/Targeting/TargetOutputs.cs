using EmiField.Processing.Export;
using EmiField.Processing.Export.Rasters;
using EmiField.Processing.Export.Vectors;
using EmiField.Processing.Locating;
using EmiField.Processing.Projection;

namespace EmiField.Processing.Targeting;

/// <summary>The files of fitted targets: the bodies' outlines, and each area's observed and fitted maps.</summary>
internal static class TargetOutputs
{
    public static IEnumerable<Output> Of(IReadOnlyList<Target> targets, CoordinateSystem? crs, CancellationToken cancel) =>
        targets.Count == 0
            ? []
            :
            [
                GeoJson.Of("bodies.geojson", crs, targets.SelectMany(Features)),
                .. from target in targets.Index()
                from map in TargetMaps.Of(target.Item)
                let tiff = new Output($"targets/{target.Index + 1}/{map.Name}.tif", path =>
                    Write(path, target.Item, map, crs?.Epsg, cancel))
                from output in CrsSidecar.With(tiff, crs?.Epsg is null ? crs : null)
                select output,
            ];

    /// <summary>The properties are flat, as a GIS shows no others.</summary>
    static IEnumerable<Feature> Features(Target target, int index) => target.Fit.Blocks.Select(fitted =>
    {
        var properties = BodyKeys.Values(fitted.Block);
        foreach (var (key, deviation) in BodyKeys.Values(fitted.Deviations))
            properties[$"{key}_uncertainty"] = deviation;
        (properties["target"], properties["status"], properties["message"]) = (index + 1, target.Fit.Status, target.Message);
        properties["unresolved"] = string.Join(" ", BodyKeys.Names(fitted.Unresolved));
        return new Feature(Shape.Polygon, [.. fitted.Block.Corners().Select(at => new Point(at.X, at.Y))], properties);
    });

    /// <summary>The whole map lies in the file's first block.</summary>
    static void Write(string path, Target target, TargetMap map, int? epsg, CancellationToken cancel)
    {
        var grid = TargetMaps.GridOf(target);
        (string Name, double?[] Cells)[] bands = map.Observed is null
            ? [("fitted", map.Fitted)]
            : [("observed", map.Observed), ("fitted", map.Fitted)];
        var frame = new RasterFrame(grid.West, grid.North, grid.CellMetres, grid.Columns, grid.Rows);
        GeoTiff.Write(path, frame, epsg, [.. bands.Select(band => band.Name)], map.Unit, Read, cancel);

        bool Read(int band, int left, int top, Span<float> block)
        {
            block.Fill(float.NaN);
            for (var cell = 0; cell < grid.Cells; cell++)
                block[cell / grid.Columns * Resampler.BlockSize + cell % grid.Columns] = (float)(bands[band].Cells[cell] ?? double.NaN);
            return true;
        }
    }
}
