using System.Text.Json.Nodes;
using EmiField.Acquisition;

namespace EmiField.Processing.Settings;

/// <summary>The user's settings, as the two layers that lie under and over what a recording holds.</summary>
/// <remarks>So the height in today's <c>appsettings.json</c> never replaces the one recorded last week, and a flag always does.</remarks>
/// <param name="Standing">From an <c>appsettings.json</c> that nobody named.</param>
/// <param name="Given">From <c>--config</c> and flags.</param>
internal sealed record SettingsLayers(JsonObject Standing, JsonObject Given)
{
    public static SettingsLayers None => new([], []);

    /// <summary>Objects are merged key by key; anything else is replaced by the later layer.</summary>
    public static JsonObject Merge(params JsonNode?[] layers)
    {
        JsonObject merged = [];
        foreach (var (key, value) in layers.OfType<JsonObject>().SelectMany(layer => layer))
            merged[key] = value is JsonObject ? Merge(merged[key], value) : value?.DeepClone();
        return merged;
    }

    public ProcessingSettings Processing(ProcessingSettings? recorded = null) => Section("processing", recorded).Checked();

    public RigSettings Rig(RigSettings? recorded = null) => Section("rig", recorded).Checked();

    /// <summary>Whether a key of the rig was given for this very command.</summary>
    public bool GivesRig(string key) => Given["rig"]?[key] is not null;

    /// <summary>The same for a key of the processing.</summary>
    public bool GivesProcessing(string key) => Given["processing"]?[key] is not null;

    T Section<T>(string name, T? recorded) where T : class =>
        Json.Read<T>(Merge(recorded is null ? Standing[name] : Json.ToObject(recorded), Given[name]), $"Settings, under '{name}'");
}
