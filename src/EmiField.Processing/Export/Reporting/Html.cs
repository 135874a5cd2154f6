using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace EmiField.Processing.Export.Reporting;

/// <summary>Builds a page as a tree, in which text can never become markup.</summary>
internal static class Html
{
    const int MostListed = 12;

    /// <summary>An element that always has an end tag, as HTML needs.</summary>
    public static XElement Tag(string name, params object?[] content) =>
        new(name, "", content.Select(part => part is string text ? XmlText.Of(text) : part));

    public static XAttribute Set(string name, object value) => new(name, value is string text ? XmlText.Of(text) : value);

    /// <summary>Any JSON: an object as a list of its keys, and objects of plain values side by side as a table.</summary>
    public static object Show(JsonNode? node) => node switch
    {
        JsonObject { Count: > 1 } rows when rows.All(row => IsFlat(row.Value)) => Table([.. rows.Select(row => (row.Key, row.Value!))]),
        JsonArray { Count: > 0 } rows when rows.All(IsFlat) => Table([.. rows.Select((row, index) => ($"{index + 1}", row!))]),
        JsonObject { Count: > 0 } pairs =>
            Tag("dl", pairs.Select(pair => new[] { Tag("dt", Words(pair.Key)), Tag("dd", Show(pair.Value)) })),
        JsonArray items when items.Any(item => item is JsonObject) => items.Select(Show),
        JsonArray { Count: > MostListed } items => $"{items.Count} values, in {Exporter.ReportFile}",
        JsonArray { Count: > 0 } items => string.Join(", ", items.Select(Show)),
        JsonValue value => XmlText.Of(value.TryGetValue<bool>(out var on) ? on ? "yes" : "no" : value.ToString()),
        _ => "–",
    };

    /// <summary>A key of the report, with its unit as it is printed.</summary>
    static string Words(string key) => new (string Suffix, string Unit)[]
    {
        ("_ms_m", "mS/m"), ("_a_m2", "A m²"), ("_m2", "m²"), ("_m", "m"), ("_s", "s"), ("_hz", "Hz"), ("_deg", "°"),
        ("_ppm", "ppm"), ("_nt", "nT"), ("_si", "SI"),
    }
    .Where(known => key.EndsWith(known.Suffix, StringComparison.Ordinal))
    .Select(known => $"{key[..^known.Suffix.Length]} ({known.Unit})")
    .FirstOrDefault(key)
    .Replace('_', ' ');

    static bool IsFlat(JsonNode? node) => node is JsonObject pairs && pairs.All(pair => pair.Value is null or JsonValue);

    static XElement Table((string Name, JsonNode Row)[] rows)
    {
        string[] keys = [.. rows.SelectMany(row => row.Row.AsObject().Select(pair => pair.Key)).Distinct()];
        return Tag("div", Set("class", "wide"), Tag("table",
            Tag("tr", Tag("th"), keys.Select(key => Tag("th", Words(key)))),
            rows.Select(row => Tag("tr", Tag("th", Words(row.Name)), keys.Select(key => Tag("td", Show(row.Row[key])))))));
    }
}
