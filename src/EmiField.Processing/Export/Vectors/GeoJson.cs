using EmiField.Acquisition;
using EmiField.Processing.Locating;
using EmiField.Processing.Projection;

namespace EmiField.Processing.Export.Vectors;

internal enum Shape
{
    Point,
    LineString,

    /// <summary>Its corners run anticlockwise, and the first is not repeated.</summary>
    Polygon,
}

/// <param name="Properties">Written as a JSON object.</param>
internal sealed record Feature(Shape Shape, IReadOnlyList<Point> Points, object Properties);

/// <summary>Writes GeoJSON: in WGS 84 degrees where those are exact, and otherwise in the map's metres, which it then names.</summary>
/// <remarks>A GIS may shift a datum by another formula than ours, and would then draw a feature metres from its anomaly.</remarks>
internal static class GeoJson
{
    public static Output Of(string file, CoordinateSystem? system, IEnumerable<Feature> features) => new(file, path =>
    {
        var crs = system ?? CoordinateSystem.Local;
        var inDegrees = crs is { ReachesDegrees: true, ShiftWarning: null };
        var collection = new
        {
            Type = "FeatureCollection",
            Crs = inDegrees ? null : new { Type = "name", Properties = new { Name = CrsSidecar.NameOf(crs) } },
            Features = features.Select(feature => new
            {
                Type = "Feature",
                Geometry = new { Type = feature.Shape.ToString(), Coordinates = Coordinates(feature) },
                feature.Properties,
            }),
        };
        AtomicFile.WriteBytes(path, stream => stream.Write([.. Json.Bytes(collection), (byte)'\n']));

        object Coordinates(Feature feature) => feature.Shape switch
        {
            Shape.Point => Position(feature.Points[0]),
            Shape.LineString => feature.Points.Select(Position),
            _ => new[] { feature.Points.Append(feature.Points[0]).Select(Position) },
        };

        double[] Position(Point point)
        {
            var (x, y) = inDegrees ? crs.Unproject(point.Easting, point.Northing) : (point.Easting, point.Northing);
            return [Math.Round(x, inDegrees ? 8 : 3), Math.Round(y, inDegrees ? 8 : 3)];
        }
    });
}
