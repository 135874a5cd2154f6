using System.Text.Json.Nodes;
using System.Xml.Linq;
using EmiField.Acquisition;
using EmiField.Processing.Export.Rasters;
using EmiField.Processing.Export.Vectors;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;
using static EmiField.Processing.Export.Reporting.Html;

namespace EmiField.Processing.Export.Reporting;

/// <summary>One page that needs no other file: the pictures of a result, and all that its <see cref="Report"/> says.</summary>
internal sealed class HtmlReport(SurveyResult result, RasterOutputs? rasters, JsonObject report)
{
    const int MostSlices = 9, MostSources = 100;

    readonly SurveyState state = result.State;
    readonly Plans? plans = rasters is null ? null : new(rasters);

    public string Page(string title)
    {
        var steps = report["steps"]!.AsArray().Select(step => step!.DeepClone().AsObject()).ToList();
        XElement?[] sections =
        [
            Section("Warnings", report["warnings"]!.AsArray().Select(warning => Tag("p", Set("class", "warning"), $"{warning}"))),
            Section("Survey and instruments", [Show(report["survey"])]),
            .. Sheets(LayerKind.Slice).Select(Slices),
            Gallery(
                "Maps",
                Sheets(LayerKind.Map).AsParallel().AsOrdered().Select(sheet => plans!.Of(sheet, sheet.Layers[0], sheet.Name, []))),
            Section("Layered models", report["layering"] is { } layering ? [Show(layering)] : []),
            Section("Fitted bodies", report["targets"]?.AsArray().Select(target => Show(target)) ?? []),
            Sources(),
            Gallery("Coverage", [plans?.Track(state)]),
            Section("Markers", WalkFeatures.Markers(state).ToList() is [_, ..] markers ? [Show(Node(markers))] : []),
            Gallery("Drift", DriftTrace.AllOf(state).Select(DriftPlot.Of), "The curve was subtracted. The dots are its evidence."),
            Section("Misfit", report["misfit"] is JsonObject { Count: > 0 } misfit ? [Show(misfit)] : []),
            Section("Calibration and processing steps", steps.Select(Step)),
            Section("Inputs and settings", [Show(report["inputs"]), Show(report["counts"]), Show(report["settings"])]),
        ];
        var page = Tag("html", Set("lang", "en"),
            Tag("head",
                new XElement("meta", Set("charset", "utf-8")),
                new XElement("meta", Set("name", "viewport"), Set("content", "width=device-width")),
                Tag("title", title),
                Tag("style", Style())),
            Tag("body", Tag("h1", title), Tag("p", $"Geophysical survey report, made by {report["software"]}"), sections));
        return $"<!DOCTYPE html>\n{page.ToString(SaveOptions.DisableFormatting)}\n";
    }

    static JsonNode? Node<T>(T value) => JsonNode.Parse(Json.Bytes(value));

    static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    /// <summary>Null if it would be empty.</summary>
    static XElement? Section(string heading, IEnumerable<object> content) =>
        content.ToList() is [_, ..] parts ? Tag("section", Tag("h2", heading), parts) : null;

    static XElement? Gallery(string heading, IEnumerable<XElement?> figures, string? note = null) =>
        figures.OfType<XElement>().ToList() is [_, ..] some
            ? Section(heading, [Tag("p", note), Tag("div", Set("class", "gallery"), some)])
            : null;

    static XElement Step(JsonObject step)
    {
        step.Remove("step", out var name);
        return Tag("article", Tag("h3", $"{name}"), Show(step));
    }

    IEnumerable<Sheet> Sheets(LayerKind kind) => rasters?.Sheets.Where(sheet => sheet.Kind == kind && sheet.Scale is not null) ?? [];

    XElement? Sources()
    {
        if (Sheets(LayerKind.Map).FirstOrDefault(sheet => sheet.Name == Magnetics.MagneticChannel.Stem) is not { } map)
            return null;
        var all = result.Anomalies.Where(anomaly => anomaly.DepthM is not null).ToList();
        var listed = all.Take(MostSources).ToList();
        var plan = plans!.Of(map, map.Layers[0], map.Name, listed.Select(source => (source.Place, $"{source.Id}")));
        var count = $"{all.Count} of {result.Anomalies.Count} anomalies gave a depth below the ground"
            + (all.Count > MostSources ? $". These are the {MostSources} strongest." : ".");
        return Section("Magnetic sources", [Tag("p", count), Tag("div", Set("class", "gallery"), plan), Show(Node(listed))]);
    }

    XElement? Slices(Sheet sheet)
    {
        var depth = state.Volumes.FirstOrDefault(plan => Json.Name(plan.Property) == sheet.Name)?.DepthOfInvestigationMetres;
        Layer[] seen = [.. sheet.Layers.Where((layer, index) => index == 0 || !(layer.TopM >= depth))];
        var step = (seen.Length + MostSlices - 1) / MostSlices;
        return Gallery(
            $"Depth slices of {sheet.Name}",
            seen.Where((_, index) => index % step == 0)
                .AsParallel()
                .AsOrdered()
                .Select(layer => plans!.Of(sheet, layer, Sheet.Title(layer), [])),
            depth switch
            {
                null => null,
                0 => "The readings show too little contrast to place anything in depth.",
                _ => $"The model means nothing below {depth:0.0} m.",
            });
    }
}
