using System.Text.Json;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Blocks;
using EmiField.Physics.Sounding;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Targeting;

/// <summary>The names and units of a block's values in settings and results.</summary>
internal static class BodyKeys
{
    /// <summary>Lists the keys whose values are only a start. The other values that are given are held.</summary>
    public const string Free = "free";

    static readonly Key[] All =
    [
        new(BlockValue.X, "easting", "easting", -1e8, 1e8),
        new(BlockValue.Y, "northing", "northing", -1e8, 1e8),
        new(BlockValue.Length, "length_m", "length", 0.05, 60),
        new(BlockValue.Width, "width_m", "width", 0.05, 60),
        new(BlockValue.Azimuth, "azimuth_deg", "azimuth", -360, 360),
        new(BlockValue.Top, "top_m", "depth", 0, 10),
        new(BlockValue.Thickness, "thickness_m", "thickness", 0.02, 10),
        new(BlockValue.Conductivity, "conductivity_ms_m", "conductivity", 0.01, 5000, PerSi: 1e3),
        new(BlockValue.Susceptibility, "susceptibility_contrast_si", "susceptibility", -0.2, 0.2),
    ];

    public static List<string> Names(IEnumerable<BlockValue> values) =>
        [.. All.Where(key => values.Contains(key.Value)).Select(key => key.Name)];

    /// <summary>For a sentence, such as "width, depth and thickness".</summary>
    public static string InWords(IEnumerable<BlockValue> values)
    {
        string[] words = [.. All.Where(key => values.Contains(key.Value)).Select(key => key.Word)];
        return words.Length < 2 ? string.Concat(words) : $"{string.Join(", ", words[..^1])} and {words[^1]}";
    }

    public static KnownBlock Known(JsonObject body)
    {
        List<string> free = body[Free] is JsonArray list ? [.. list.Select(name => $"{name}")] : body[Free] is { } one ? [$"{one}"] : [];
        var strangers = body.Select(entry => entry.Key).Where(name => name != Free).Concat(free).Except(All.Select(key => key.Name));
        if (strangers.FirstOrDefault() is { } stranger)
            throw new SettingsException($"A body has no '{stranger}'. Its keys are {string.Join(", ", All.Select(key => key.Name))}.");
        KnownBlock known = [];
        foreach (var key in All.Where(key => body[key.Name] is not null))
        {
            var value = body[key.Name]!.GetValueKind() == JsonValueKind.Number
                ? body[key.Name].Deserialize<double>()
                : throw new SettingsException($"A body's {key.Name} must be a number.");
            Limits.Require($"A body's {key.Name}", value, key.Least, key.Most);
            known[key.Value] = new Setting(value / key.PerSi, IsFixed: !free.Contains(key.Name));
        }
        return known;
    }

    /// <summary>Places to the millimetre, and the rest to four digits.</summary>
    public static OrderedDictionary<string, object?> Values(Block block, params BlockValue[] only) => new(
        from key in All
        where only.Length == 0 || only.Contains(key.Value)
        let value = key.PerSi * block.Get(key.Value)
        select KeyValuePair.Create(
            key.Name,
            (object?)(key.Value is BlockValue.X or BlockValue.Y ? Math.Round(value, 3) : Digits.Four(value))));

    sealed record Key(BlockValue Value, string Name, string Word, double Least, double Most, double PerSi = 1);
}
