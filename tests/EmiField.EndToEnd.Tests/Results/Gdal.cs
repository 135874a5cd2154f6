using System.Text.Json.Nodes;

namespace EmiField.EndToEnd.Tests.Results;

/// <summary>GDAL's own reading of our files.</summary>
internal static class Gdal
{
    public static JsonNode Info(string path) => JsonNode.Parse(Outside.Run("gdalinfo", ["-json", path]))!;

    /// <summary>The centre and value of every cell of a band.</summary>
    public static List<Cell> Cells(string path, params string[] options) =>
    [
        .. Outside.Run("gdal_translate", ["-q", "-of", "XYZ", .. options, path, "/vsistdout/"])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ').Select(text => double.TryParse(text, out var number) ? number : double.NaN).ToArray())
            .Select(numbers => new Cell(numbers[0], numbers[1], numbers[2])),
    ];

    /// <summary>A vector file's features, in a coordinate system.</summary>
    public static JsonArray Features(string path, string crs, params string[] options) =>
        JsonNode.Parse(Outside.Run("ogr2ogr", ["-f", "GeoJSON", "-t_srs", crs, "/vsistdout/", path, .. options]))!["features"]!.AsArray();

    public static (double X, double Y) Transform(double x, double y, string from, string to)
    {
        var numbers = Outside.Run("gdaltransform", ["-s_srs", from, "-t_srs", to], $"{x} {y}\n").Split(' ');
        return (double.Parse(numbers[0]), double.Parse(numbers[1]));
    }
}

internal readonly record struct Cell(double X, double Y, double Value)
{
    /// <summary>The middle of the cells that depart from the median by over half as much as any. Zero is a PNG's blank.</summary>
    public static (double X, double Y) Peak(IEnumerable<Cell> cells)
    {
        var known = cells.Where(cell => Math.Abs(cell.Value) is > 0 and < 1e30).OrderBy(cell => cell.Value).ToList();
        var median = known[known.Count / 2].Value;
        var most = Math.Max(known[^1].Value - median, median - known[0].Value);
        var peak = known.FindAll(cell => Math.Abs(cell.Value - median) > most / 2);
        return (peak.Average(cell => cell.X), peak.Average(cell => cell.Y));
    }
}
