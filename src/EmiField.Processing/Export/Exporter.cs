using System.Collections.Concurrent;
using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Inputs;
using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export;

/// <summary>Writes a result to a folder: soundings, maps, volumes and, last of all, the report.</summary>
internal sealed class Exporter(SurveyResult result, string folder, CancellationToken cancel)
{
    readonly SurveyState state = result.State;

    /// <param name="progress">Told the share that is done.</param>
    /// <returns>The warnings of the report.</returns>
    public List<string> Write(IReadOnlyList<SurveyInput> inputs, Action<double> progress)
    {
        List<string> warnings = [.. state.Warnings, .. ResultWarnings.Of(result)];
        List<(string File, Action<string> Write)> jobs = [("soundings.csv", path => SoundingsCsv.Write(state, path, cancel))];
        try
        {
            if (result.Store.Tiles.Count > 0)
                jobs.AddRange(Rasters(RasterFrame.Around(state), warnings));
        }
        catch (InputException)
        {
            jobs[0].Write(Path.Combine(folder, jobs[0].File));
            throw;
        }
        var done = 0;
        Parallel.ForEach(
            Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            job =>
            {
                job.Write(Path.Combine(folder, job.File));
                progress((double)Interlocked.Increment(ref done) / jobs.Count);
            });
        Report.Write(result, inputs, warnings, jobs.Select(job => job.File), Path.Combine(folder, "report.json"));
        return warnings;
    }

    IEnumerable<(string, Action<string>)> Rasters(RasterFrame frame, List<string> warnings)
    {
        var elevations = ElevationRange();
        foreach (var plan in state.Volumes)
        {
            var name = Json.Name(plan.Property);
            yield return ($"volumes/{name}.tif", path =>
                WriteLayers(path, frame, [.. state.Layers.All.Where(layer => layer.Kind == LayerKind.Slice && layer.Quantity == name)]));
            if (state.Survey.Settings.Drape && elevations is { } range)
                yield return ($"volumes/{name}_draped.tif", path => WriteDraped(path, frame, plan, range));
        }
        if (state.Survey.Settings.Drape && elevations is null)
            warnings.Add("The volumes are not draped, as the positions have no elevations.");
        var modelled = state.Survey.Settings.Method != InversionMethod.Direct && state.Volumes.Count > 0;
        foreach (var layer in state.Layers.All)
        {
            if (
                layer.Kind == LayerKind.Map
                    ? layer.Name != LayerCatalogue.Elevation || elevations is not null
                    : layer.Kind == LayerKind.Modelled && modelled)
                yield return ($"maps/{layer.Name}.tif", path => WriteLayers(path, frame, [layer]));
        }
    }

    void WriteLayers(string path, RasterFrame frame, Layer[] layers)
    {
        var resampler = new Resampler(result.Store, state.Ground!.Grid, frame);
        var first = state.Layers.IndexOf(layers[0].Name);
        string[] bands =
        [
            .. layers.Select(layer => layer.Kind == LayerKind.Slice ? $"{layer.TopM:0.00}-{layer.BottomM:0.00} m" : layer.Name),
        ];
        GeoTiff.Write(
            path,
            frame,
            state.Survey.Crs?.Epsg,
            bands,
            layers[0].Unit,
            (band, left, top, block) => resampler.Read(first + band, left, top, block),
            cancel);
    }

    void WriteDraped(string path, RasterFrame frame, VolumePlan plan, (double, double) elevations)
    {
        var draped = new DrapedVolume(new(result.Store, state.Ground!.Grid, frame), state.Layers, plan, elevations);
        GeoTiff.Write(
            path,
            frame,
            state.Survey.Crs?.Epsg,
            draped.Bands,
            plan.Property == GroundProperty.Conductivity ? "mS/m" : "SI",
            draped.Read,
            cancel);
    }

    (double Lowest, double Highest)? ElevationRange()
    {
        var (lowest, highest) = (float.PositiveInfinity, float.NegativeInfinity);
        foreach (var pass in state.Passes)
        {
            foreach (ref readonly var pose in pass.Soundings.Poses.Span)
                (lowest, highest) = pose.IsMapped
                    ? (float.MinNumber(lowest, pose.ElevationMetres), float.MaxNumber(highest, pose.ElevationMetres))
                    : (lowest, highest);
        }
        return lowest <= highest ? (lowest, highest) : null;
    }
}
