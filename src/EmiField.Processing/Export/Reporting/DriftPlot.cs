using System.Xml.Linq;
using EmiField.Processing.Reviewing;
using static EmiField.Processing.Export.Reporting.Html;

namespace EmiField.Processing.Export.Reporting;

internal static class DriftPlot
{
    const double Left = 52, Right = 392, Top = 10, Bottom = 150;

    /// <summary>Null if nothing was subtracted.</summary>
    public static XElement? Of(DriftTrace trace)
    {
        double[][] curve = [.. trace.Curve.Where(IsKnown)], points = [.. trace.Points.Where(IsKnown)];
        if (!curve.Any(point => point[1] != 0))
            return null;
        var (start, end) = (curve.Min(point => point[0]), curve.Max(point => point[0]));
        var evidence = points.Select(point => point[1]);
        double[] levels = [.. curve.Select(point => point[1]), Robust.Quantile(evidence, 0.05), Robust.Quantile(evidence, 0.95)];
        var (lowest, highest) = (
            Math.Floor(levels.Where(double.IsFinite).Min() - 1),
            Math.Ceiling(levels.Where(double.IsFinite).Max() + 1));
        return Tag(
            "figure",
            Tag(
                "svg",
                Set("viewBox", "0 0 400 172"),
                Set("font-size", 12),
                Tag("rect", Set("class", "blank"), Set("x", Left), Set("y", Top), Set("width", Right - Left), Set("height", Bottom - Top)),
                points.Where(point => point[1] >= lowest && point[1] <= highest)
                    .Select(point => Tag("circle", Set("cx", X(point)), Set("cy", Y(point)), Set("r", 1.6))),
                Tag("polyline", Set("class", "line"), Set("points", string.Join(' ', curve.Select(point => $"{X(point)},{Y(point)}")))),
                Label(Left - 4, Top + 9, "end", $"{highest}"),
                Label(Left - 4, (Top + Bottom) / 2, "end", "ppm"),
                Label(Left - 4, Bottom, "end", $"{lowest}"),
                Label(Left, Bottom + 16, "start", "0"),
                Label(Right, Bottom + 16, "end", $"{(end - start) / 60:0.#} min")),
            Tag("figcaption", $"{trace.Device} {trace.Channel}, {trace.Component}: {trace.Method}"));

        double X(double[] point) => Math.Round(double.Lerp(Left, Right, (point[0] - start) / Math.Max(end - start, 1)), 1);

        double Y(double[] point) => Math.Round(double.Lerp(Bottom, Top, (point[1] - lowest) / (highest - lowest)), 1);
    }

    static bool IsKnown(double[] point) => point.All(double.IsFinite);

    static XElement Label(double x, double y, string anchor, string text) =>
        Tag("text", Set("x", x), Set("y", y), Set("text-anchor", anchor), text);
}
