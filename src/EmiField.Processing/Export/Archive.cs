using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Export.Tables;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Export;

/// <summary>What only the depositor knows. A date given here stands for those of files, which keep none.</summary>
internal sealed record Deposit(string? Title, string? Surveyor, string? Dates, string? Description);

/// <summary>Makes a folder to deposit: the inputs untouched, the results with XYZ text, metadata, and a checksum for each file.</summary>
internal static class Archive
{
    const string MetadataFile = "metadata.json", ListFile = "files.csv", SumsFile = "SHA256SUMS";

    /// <summary>Builds it under another name, and renames it when it is whole.</summary>
    public static (int Readings, List<string> Warnings) Make(
        IReadOnlyList<SurveyInput> inputs, Deposit deposit, string folder, Action<string, double> progress, CancellationToken cancel)
    {
        var whole = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (File.Exists(whole) || (Directory.Exists(whole) && Directory.EnumerateFileSystemEntries(whole).Any()))
            throw new InputException($"{folder} is not empty, and an archive is never written over. Give a new folder with --out.");
        var partial = Directory.CreateDirectory($"{whole}.partial-{Environment.ProcessId}").FullName;
        try
        {
            var results = Path.Combine(partial, "results");
            var (readings, warnings) = BatchRun.Process(inputs, results, progress, [ExportFormat.Xyz], cancel);

            // Copied second, so that a recording which is still growing holds at least what was processed.
            progress("Copying", 1);
            var copies = inputs.Select((input, index) => Copy(input, partial, $"raw/{index + 1}", cancel)).ToList();
            var report = JsonNode.Parse(File.ReadAllText(Path.Combine(results, Exporter.ReportFile)))!;
            var dates = deposit.Dates ?? string.Join(", ", inputs.Select(input => $"{input.Recording?.Date:O}").Except([""]).Order());
            if (deposit.Dates is null && inputs.Any(input => input.Recording?.Date is null))
                warnings.Add("Not every input has a date, so the metadata lack it. Give the survey's dates with --dates.");
            var metadata = new
            {
                Title = deposit.Title ?? string.Join(", ", inputs.Select(input => input.Name)),
                deposit.Description,
                deposit.Surveyor,
                Dates = dates,
                Software = report["software"],
                Survey = report["survey"],
                RawData = copies,
                Settings = report["settings"],
                History = report["steps"],
                Warnings = warnings,
            };
            File.WriteAllText(Path.Combine(partial, MetadataFile), JsonSerializer.Serialize(metadata, Json.Indented) + "\n");
            List(partial, cancel);
            if (Directory.Exists(whole))
                Directory.Delete(whole);
            Directory.Move(partial, whole);
            return (readings, warnings);
        }
        finally
        {
            if (Directory.Exists(partial))
                Directory.Delete(partial, recursive: true);
        }
    }

    /// <summary>Copies a session's segments, or a file with its namesakes, such as a Geoplot composite's header.</summary>
    /// <returns>The path in the archive that <c>process</c> can read again.</returns>
    static string Copy(SurveyInput input, string archive, string place, CancellationToken cancel)
    {
        var (path, isFolder) = (Path.GetFullPath(input.Path), Directory.Exists(input.Path));
        var files = isFolder
            ? SessionReader.SegmentsIn(path)
            : Directory.GetFiles(Path.GetDirectoryName(path)!)
                .Where(file =>
                    Path.GetFileNameWithoutExtension(file)
                        .Equals(Path.GetFileNameWithoutExtension(path), StringComparison.OrdinalIgnoreCase));
        var target = Directory.CreateDirectory(Path.Combine(archive, place)).FullName;
        foreach (var file in files)
        {
            cancel.ThrowIfCancellationRequested();
            using var from = InputFile.Open(file);
            using var to = File.Create(Path.Combine(target, Path.GetFileName(file)));
            from.CopyTo(to);
        }
        return isFolder ? place : $"{place}/{Path.GetFileName(path)}";
    }

    static void List(string archive, CancellationToken cancel)
    {
        var (table, sums) = (new List<string> { "file,bytes,sha256,content" }, new List<string>());
        foreach (var path in Directory.GetFiles(archive, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            cancel.ThrowIfCancellationRequested();
            using var file = File.OpenRead(path);
            var name = Path.GetRelativePath(archive, path).Replace(Path.DirectorySeparatorChar, '/');
            var sum = Convert.ToHexStringLower(SHA256.HashData(file));
            table.Add($"{CsvText.Cell(name)},{file.Length},{sum},{CsvText.Cell(Content(name))}");
            sums.Add($"{sum}  {name}");
        }
        File.WriteAllText(Path.Combine(archive, ListFile), string.Join('\n', table) + "\n");
        File.WriteAllText(Path.Combine(archive, SumsFile), string.Join('\n', sums) + "\n");
    }

    static string Content(string name) => (name.Split('/'), Path.GetExtension(name)) switch
    {
        (["raw", ..], ".mcap") => "Recording: every byte of every device (MCAP)",
        (["raw", ..], _) => "The instrument's own file, unchanged",
        ([MetadataFile], _) => "Survey metadata and processing history (JSON)",
        (_, ".xyz") when name.EndsWith("_raw.xyz", StringComparison.Ordinal) => "Readings as reported, located (comma-separated text)",
        (_, ".xyz") => "Corrected readings (comma-separated text)",
        ([_, "volumes", ..], ".tif") => "Volume, with a band for each depth (GeoTIFF)",
        (_, ".tif") => "Map (GeoTIFF)",
        (_, ".geojson") => "Features (GeoJSON)",
        (_, ".xml") => "Coordinate system of the raster of the same name",
        ([_, "soundings.csv"], _) => "Every reading, corrected and flagged (comma-separated text)",
        ([_, Exporter.ReportFile or Exporter.PageFile], _) => "Processing report",
        _ => "Export for other software",
    };
}
