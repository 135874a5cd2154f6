using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Processing.Export.Rasters;
using EmiField.Processing.Export.Reporting;
using EmiField.Processing.Export.Tables;
using EmiField.Processing.Export.Vectors;
using EmiField.Processing.Inputs;
using EmiField.Processing.Magnetics;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Targeting;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export;

/// <summary>Writes a result to a folder. The reports go first and come back last, so a folder that has them is complete.</summary>
internal sealed class Exporter(SurveyResult result, string folder, IReadOnlyList<ExportFormat> formats, CancellationToken cancel)
{
    public const string ReportFile = "report.json", PageFile = "report.html";

    readonly SurveyState state = result.State;

    /// <param name="progress">Told the share that is done.</param>
    /// <returns>The warnings of the report.</returns>
    public List<string> Write(IReadOnlyList<SurveyInput> inputs, Action<double> progress)
    {
        var earlier = EarlierFiles();
        File.Delete(Path.Combine(folder, ReportFile));
        File.Delete(Path.Combine(folder, PageFile));
        List<string> warnings = [.. state.Warnings, .. ResultWarnings.Of(result)];
        var targets = Target.AllOf(state, cancel);
        warnings.AddRange(targets.SelectMany((target, index) => target.Doubts().Select(doubt => $"Target {index + 1}: {doubt}")));
        List<Output> outputs = [.. Readings(), .. TargetOutputs.Of(targets, state.Survey.Crs, cancel)];
        var title = string.Join(", ", inputs.Select(input => input.Name));
        RasterOutputs? rasters;
        try
        {
            rasters = result.Store.Tiles.Count > 0 ? new(result, cancel) : null;
        }
        catch (InputException)
        {
            WriteAll(outputs, progress);
            throw;
        }
        outputs.AddRange(rasters is null ? [] : Rasters(rasters, title, warnings));
        WriteAll(outputs, progress);
        if (earlier.Except(outputs.Select(output => output.File)).Where(IsStale).ToList() is [var first, ..] stale)
            warnings.Add($"The folder still holds {stale.Count} files of an earlier run, such as {first}. They are not of this result.");

        var report = Report.Of(result, inputs, warnings, [.. outputs.Select(output => output.File), PageFile]);
        if (targets.Length > 0)
            report["targets"] = new JsonArray([.. targets.Select(TargetJson.Of)]);
        var page = new HtmlReport(result, rasters, report).Page(title);
        WriteAll([Output.Text(PageFile, page)], _ => { });
        WriteAll([Output.Text(ReportFile, JsonSerializer.Serialize(report, Json.Indented) + "\n")], _ => { });
        return warnings;
    }

    /// <summary>Those that the folder's report lists.</summary>
    List<string> EarlierFiles()
    {
        try
        {
            return JsonNode.Parse(File.ReadAllText(Path.Combine(folder, ReportFile))) is JsonObject report
                && report["files"] is JsonArray files
                ? [.. files.Select(file => $"{file}")]
                : [];
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return [];
        }
    }

    bool IsStale(string file) => file != PageFile && File.Exists(Path.Combine(folder, file));

    bool Wants(ExportFormat format) => formats.Contains(format) || formats.Contains(ExportFormat.All);

    IEnumerable<Output> Readings() =>
    [
        new("soundings.csv", path => SoundingsCsv.Write(state, path, cancel)),
        GeoJson.Of("track.geojson", state.Survey.Crs, WalkFeatures.Track(state)),
        GeoJson.Of("markers.geojson", state.Survey.Crs, WalkFeatures.PlacedMarkers(state)),
        .. MagneticOutputs.Sources(result),
        .. Wants(ExportFormat.Xyz) ? XyzText.Of(state, cancel).Concat(MagneticOutputs.Xyz(state, cancel)) : [],
        .. Wants(ExportFormat.Emagpy) ? EmagpyCsv.Of(state, cancel) : [],
    ];

    IEnumerable<Output> Rasters(RasterOutputs rasters, string title, List<string> warnings)
    {
        var (drape, onTheGlobe) = (state.Survey.Settings.Drape, state.Survey.Crs?.ReachesDegrees == true);
        if (drape && rasters.Elevations is null)
            warnings.Add("The volumes are not draped, as the positions have no elevations.");
        if (Wants(ExportFormat.Kmz) && !onTheGlobe)
            warnings.Add(
                "There is no KMZ, as the map's coordinates cannot be turned into degrees. Give its system's .prj file with --crs.");
        return
        [
            .. Wants(ExportFormat.Kmz) && onTheGlobe ? [rasters.Kmz(title)] : (Output[])[],
            .. rasters.GeoTiffs(),
            .. drape ? rasters.Draped() : [],
            .. Wants(ExportFormat.Vtk) ? rasters.Vtk() : [],
            .. Wants(ExportFormat.Surfer) ? rasters.Surfer() : [],
            .. Wants(ExportFormat.Png) ? rasters.Png() : [],
        ];
    }

    void WriteAll(List<Output> outputs, Action<double> progress)
    {
        var done = 0;
        Parallel.ForEach(
            Partitioner.Create(outputs, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount, CancellationToken = cancel },
            output =>
            {
                output.Write(Path.Combine(folder, output.File));
                progress((double)Interlocked.Increment(ref done) / outputs.Count);
            });
    }
}
