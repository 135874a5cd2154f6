using System.Text.Json;
using EmiField.Acquisition;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Calibrating;

/// <summary>Calibrations on disk: a file for each, named for its device and date, and never overwritten.</summary>
internal static class CalibrationFile
{
    /// <summary>Null for no path, or for <c>none</c>.</summary>
    public static Calibration? Load(string? path)
    {
        if (path is null or "none")
            return null;
        var json = Json.Parse(InputFile.Text(path), path);
        if (json["format"]?.GetValueKind() == JsonValueKind.Number && (double)json["format"]! > Calibration.CurrentFormat)
            throw new InputException($"{path} has calibration format {json["format"]}, which is newer than this release. Update EmiField.");
        var calibration = Json.Read<Calibration>(json, path);
        return calibration.Channels.Values.All(channel => channel is { QuadratureGain: > 0, InPhaseGain: not 0 })
            ? calibration
            : throw new SettingsException($"{path} has a gain of zero, or a negative quadrature gain. Calibrate again.");
    }

    /// <returns>The new file's path.</returns>
    public static string Save(Calibration calibration, string folder, string device)
    {
        Directory.CreateDirectory(folder);
        var stem = Path.Combine(folder, $"{device}_{calibration.Date:yyyy-MM-dd_HHmmss}");
        var path = Enumerable.Range(1, int.MaxValue - 1)
            .Select(copy => copy == 1 ? $"{stem}.json" : $"{stem}_{copy}.json")
            .First(name => !File.Exists(name));
        using var file = new FileStream(path, FileMode.CreateNew);
        JsonSerializer.Serialize(file, calibration, Json.Indented);
        file.Flush(flushToDisk: true);
        return path;
    }

    /// <summary>The path of a device's newest calibration that covers its rig, if there is one.</summary>
    public static string? Latest(string folder, string device, Rig rig) => !Directory.Exists(folder)
        ? null
        : Directory.EnumerateFiles(folder, $"{device}_????-??-??_*.json")
            .OrderDescending(StringComparer.Ordinal)
            .FirstOrDefault(path => Load(path)!.Covers(rig));
}
