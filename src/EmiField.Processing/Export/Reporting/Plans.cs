using System.Xml.Linq;
using EmiField.Processing.Export.Rasters;
using EmiField.Processing.Export.Vectors;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;
using static EmiField.Processing.Export.Reporting.Html;

namespace EmiField.Processing.Export.Reporting;

/// <summary>The report's plans, all on one frame with north up. They are drawn in metres from its north-west corner.</summary>
internal sealed class Plans(RasterOutputs rasters)
{
    const int LongestSidePixels = 700;

    readonly RasterFrame frame = rasters.Frame;
    readonly int shrink = Math.Max(rasters.Frame.Width, rasters.Frame.Height) / LongestSidePixels + 1;

    double Width => Math.Ceiling((double)frame.Width / shrink) * shrink * frame.CellMetres;

    double Height => Math.Ceiling((double)frame.Height / shrink) * shrink * frame.CellMetres;

    /// <summary>The size of lettering.</summary>
    double Em => Math.Max(Width, Height) / 28;

    public XElement Of(Sheet sheet, Layer layer, string caption, IEnumerable<(Point Place, string Label)> points)
    {
        var scale = sheet.Scale!;
        var png = Convert.ToBase64String(PngImage.Of(rasters.Scanner, layer, scale, shrink));
        var stops = string.Join(",", scale.Stops.Select(colour => $"#{colour:x6}"));
        return Figure(
            caption,
            [
                Tag("image", new XAttribute("href", "data:image/png;base64," + png), Set("width", Width), Set("height", Height)),
                .. points.Select(point => Spot(point.Place, point.Label)),
            ],
            Tag("div", Set("class", "legend"),
                Tag("span", $"{scale.Lowest:G3}"),
                Tag("i", Set("style", $"background:linear-gradient(to right,{stops})")),
                Tag("span", $"{scale.Highest:G3} {sheet.Unit}")));
    }

    public XElement Track(SurveyState state) => Figure(
        "Lines in blue, turns in grey, calibration lines in green, discarded lines in red",
        [
            .. WalkFeatures.Paths(state).Select(entry => Tag("polyline",
                Set("class", Acquisition.Json.Name(entry.Path.Kind)),
                Set("points", string.Join(' ', entry.Path.Points.Select(point => $"{X(point)},{Y(point)}"))))),
            .. WalkFeatures.Markers(state).Index().Where(marker => double.IsFinite(marker.Item.Easting))
                .Select(marker => Spot(new(marker.Item.Easting, marker.Item.Northing), $"{marker.Index + 1}")),
        ],
        null);

    double X(Point place) => Math.Round(place.Easting - frame.West, 2);

    double Y(Point place) => Math.Round(frame.North - place.Northing, 2);

    XElement Spot(Point place, string label) => Tag("g", Set("class", "spot"),
        Tag("circle", Set("cx", X(place)), Set("cy", Y(place)), Set("r", Em / 2)),
        Tag("text", Set("x", X(place) + 0.6 * Em), Set("y", Y(place) - 0.3 * Em), label));

    XElement Figure(string caption, XElement[] drawing, XElement? legend)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(Width, Height) / 3)));
        var bar = power * (Math.Max(Width, Height) / 3 / power) switch { >= 5 => 5, >= 2 => 2, _ => 1 };
        var (wide, foot) = (Math.Max(Width, bar + 8 * Em), Height + 1.2 * Em);
        return Tag("figure",
            Tag("svg", Set("viewBox", $"0 0 {wide} {Height + 1.6 * Em}"), Set("font-size", Em),
                Tag("rect", Set("class", "blank"), Set("width", Width), Set("height", Height)),
                drawing,
                Tag("rect", Set("y", foot - 0.5 * Em), Set("width", bar), Set("height", Em / 4)),
                Tag("text", Set("x", bar + Em / 2), Set("y", foot), $"{bar:0.#} m"),
                Tag("text", Set("x", wide), Set("y", foot), Set("text-anchor", "end"), "↑ N")),
            legend,
            Tag("figcaption", caption));
    }
}
