using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>The files that a result's maps and volumes make, in each raster format.</summary>
internal sealed class RasterOutputs
{
    readonly SurveyResult result;
    readonly SurveyState state;
    readonly CancellationToken cancel;

    /// <exception cref="Acquisition.InputException">The readings span too much ground for one raster.</exception>
    public RasterOutputs(SurveyResult result, CancellationToken cancel)
    {
        (this.result, state, this.cancel) = (result, result.State, cancel);
        Frame = RasterFrame.Around(state);
        Elevations = ElevationRange(state);
        Sheets = Sheet.AllOf(result, Elevations is not null);
        Scanner = RowScanner.FromNorth(result, Frame, cancel);
    }

    public RasterFrame Frame { get; }

    public RowScanner Scanner { get; }

    public IReadOnlyList<Sheet> Sheets { get; }

    public (double Lowest, double Highest)? Elevations { get; }

    /// <summary>Modelled maps serve to check a fit, and only GeoTIFF has them.</summary>
    IEnumerable<Sheet> Products => Sheets.Where(sheet => sheet.Kind != LayerKind.Modelled);

    public IEnumerable<Output> GeoTiffs() => Sheets.SelectMany(sheet => Tiff(
        $"{(sheet.Kind == LayerKind.Slice ? "volumes" : "maps")}/{sheet.Name}.tif",
        sheet.Unit,
        resampler =>
        {
            var first = state.Layers.IndexOf(sheet.Layers[0].Name);
            return ([.. sheet.Layers.Select(Sheet.Title)], (band, left, top, block) => resampler.Read(first + band, left, top, block));
        }));

    public IEnumerable<Output> Draped() => Elevations is not { } elevations ? [] : state.Volumes.SelectMany(plan =>
    {
        var sheet = SheetOf(plan);
        return Tiff($"volumes/{sheet.Name}_draped.tif", sheet.Unit, resampler =>
        {
            var draped = new DrapedVolume(resampler, state.Layers, plan, elevations);
            return (draped.Bands, draped.Read);
        });
    });

    public IEnumerable<Output> Vtk() => state.Volumes.Select(SheetOf).Select(sheet =>
        Binary($"vtk/{sheet.Name}.vti", file => VtkVolume.Write(file, Scanner, Frame.CellMetres, sheet.Layers)));

    public IEnumerable<Output> Surfer() =>
        from sheet in Products
        from layer in sheet.Layers
        let grid = Binary($"surfer/{sheet.Stem(layer)}.grd", file => SurferGrid.Write(file, Scanner, layer))
        from output in CrsSidecar.With(grid, state.Survey.Crs)
        select output;

    public IEnumerable<Output> Png()
    {
        var (corner, cell) = (Frame.CentreOf(0, 0), Frame.CellMetres);
        var world = $"{cell}\n0\n0\n{-cell}\n{corner.Easting:0.######}\n{corner.Northing:0.######}\n";
        var scales = "file,unit,lowest,highest\n";
        foreach (var (sheet, layer) in Products.SelectMany(sheet => sheet.Layers, (sheet, layer) => (sheet, layer)))
        {
            if (sheet.Scale is not { } scale)
                continue;
            var stem = sheet.Stem(layer);
            var image = Binary($"png/{stem}.png", file => file.Write(PngImage.Of(Scanner, layer, scale)));
            foreach (var output in CrsSidecar.With(image, state.Survey.Crs).Append(Output.Text($"png/{stem}.pgw", world)))
                yield return output;
            scales += $"{stem}.png,{sheet.Unit},{scale.Lowest:G5},{scale.Highest:G5}\n";
        }
        yield return Output.Text("png/scales.csv", scales);
    }

    public Output Kmz(string name) => Binary("survey.kmz", file => new Kmz(result, Frame, cancel).Write(file, name, Products));

    static Output Binary(string file, Action<Stream> write) => new(file, path => AtomicFile.WriteBytes(path, write));

    static (double Lowest, double Highest)? ElevationRange(SurveyState state)
    {
        var (lowest, highest) = (float.PositiveInfinity, float.NegativeInfinity);
        foreach (var pass in state.Passes)
        {
            foreach (ref readonly var pose in pass.Soundings.Poses.Span)
            {
                if (pose.IsMapped)
                    (lowest, highest) = (float.MinNumber(lowest, pose.ElevationMetres), float.MaxNumber(highest, pose.ElevationMetres));
            }
        }
        return lowest <= highest ? (lowest, highest) : null;
    }

    Sheet SheetOf(VolumePlan plan) => Sheets.First(sheet => sheet.Layers[0].Name == LayerCatalogue.SliceName(plan.Property, 0));

    /// <summary>A system with no EPSG code goes in a sidecar.</summary>
    Output[] Tiff(string file, string unit, Func<Resampler, (IReadOnlyList<string> Bands, BlockReader Read)> open) => CrsSidecar.With(
        new(file, path =>
        {
            var (bands, read) = open(new(result.Store, state.Ground!.Grid, Frame.CentreOf));
            GeoTiff.Write(path, Frame, state.Survey.Crs?.Epsg, bands, unit, read, cancel);
        }),
        state.Survey.Crs?.Epsg is null ? state.Survey.Crs : null);
}
