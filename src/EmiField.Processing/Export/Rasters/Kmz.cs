using System.IO.Compression;
using System.Net;
using System.Xml.Linq;
using EmiField.Processing.Export.Vectors;
using EmiField.Processing.Locating;
using EmiField.Processing.Projection;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Writes the maps, slices, track and markers for Google Earth. Images are resampled to run along the meridians.</summary>
internal sealed class Kmz
{
    /// <summary>Graphics cards refuse much larger images.</summary>
    const int LongestSide = 4096;

    static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    readonly CoordinateSystem crs;
    readonly RowScanner scanner;
    readonly int shrink;
    readonly XElement box;

    public Kmz(SurveyResult result, RasterFrame frame, CancellationToken cancel)
    {
        crs = result.State.Survey.Crs!;
        var middle = Degrees(frame.CentreOf(frame.Width / 2, frame.Height / 2));
        Point[] corners =
        [
            .. from column in (int[])[0, frame.Width] from row in (int[])[0, frame.Height] select Degrees(frame.CentreOf(column, row)),
        ];
        var (west, north) = (corners.Min(corner => corner.Easting), corners.Max(corner => corner.Northing));
        var (wide, high) = (CellDegrees(new(1e-4, 0)), CellDegrees(new(0, 1e-4)));
        var width = (int)Math.Ceiling((corners.Max(corner => corner.Easting) - west) / wide);
        var height = (int)Math.Ceiling((north - corners.Min(corner => corner.Northing)) / high);
        shrink = Math.Max(width, height) / LongestSide + 1;
        (width, height) = ((width + shrink - 1) / shrink * shrink, (height + shrink - 1) / shrink * shrink);
        scanner = new(
            result,
            width,
            height,
            (column, row) => Metres(new(west + (column + 0.5) * wide, north - (row + 0.5) * high)),
            cancel);
        box = Node(
            "LatLonBox",
            Node("north", north),
            Node("south", north - height * high),
            Node("east", west + width * wide),
            Node("west", west));

        double CellDegrees(Point step) => step.Length * frame.CellMetres / (Metres(middle + step) - Metres(middle)).Length;
    }

    public void Write(Stream file, string name, IEnumerable<Sheet> sheets)
    {
        var state = scanner.Result.State;
        var images = sheets.Where(sheet => sheet.Scale is not null)
            .SelectMany(sheet => sheet.Layers, (sheet, layer) => (Sheet: sheet, Layer: layer, File: $"images/{sheet.Stem(layer)}.png"))
            .ToList();
        var shown = images.FirstOrDefault(image => image.Layer.Kind == LayerKind.Map);
        var document = Node("Document", Node("name", Plain(name)),
            from image in images
            group Overlay(image.Sheet, image.Layer, image.File, image == shown)
                by image.Sheet.Kind == LayerKind.Slice ? $"Depth slices of {image.Sheet.Name}" : "Maps" into folder
            select Node("Folder", Node("name", folder.Key), folder),
            Node("Folder", Node("name", "Track"), WalkFeatures.Paths(state).Select(entry => Node("Placemark",
                Node("name", $"Line {entry.Path.Line}"), Node("visibility", 0), Node("LineString", Coordinates(entry.Path.Points))))),
            Node("Folder", Node("name", "Markers"), WalkFeatures.Markers(state).Where(marker => double.IsFinite(marker.Easting)).Select(
                marker => Node("Placemark",
                    Node("name", Plain(marker.Note)), Node("Point", Coordinates([new(marker.Easting, marker.Northing)]))))));

        // Readers take the first KML entry.
        using var zip = new ZipArchive(file, ZipArchiveMode.Create);
        using (var entry = zip.CreateEntry("doc.kml").Open())
            new XDocument(Node("kml", document)).Save(entry);
        foreach (var (sheet, layer, path) in images)
        {
            using var entry = zip.CreateEntry(path, CompressionLevel.NoCompression).Open();
            entry.Write(PngImage.Of(scanner, layer, sheet.Scale!, shrink));
        }
    }

    static XElement Node(string name, params object[] content) => new(Kml + name, content);

    /// <summary>Google Earth reads a name as HTML once it is out of the XML, so a user's text is escaped for both.</summary>
    static string Plain(string text) => WebUtility.HtmlEncode(XmlText.Of(text));

    XElement Overlay(Sheet sheet, Layer layer, string file, bool visible) => Node("GroundOverlay",
        Node("name", Sheet.Title(layer)),
        Node("visibility", visible ? 1 : 0),
        Node("description", $"{sheet.Scale!.Lowest:G3} to {sheet.Scale.Highest:G3} {sheet.Unit}"),
        Node("Icon", Node("href", file)),
        box);

    XElement Coordinates(IEnumerable<Point> points) =>
        Node("coordinates", string.Join(' ', points.Select(Degrees).Select(point => $"{point.Easting:F8},{point.Northing:F8}")));

    Point Degrees(Point metres) => crs.Unproject(metres.Easting, metres.Northing) is var (x, y) ? new(x, y) : default;

    Point Metres(Point degrees) => crs.Project(degrees.Easting, degrees.Northing) is var (x, y) ? new(x, y) : default;
}
