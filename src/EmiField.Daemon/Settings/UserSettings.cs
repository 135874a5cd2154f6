using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Settings;

/// <summary>All that the user set for one command: <c>appsettings.json</c>, then <c>--config</c>, then flags.</summary>
internal sealed class UserSettings
{
    public const string StandingFile = "appsettings.json";

    readonly JsonObject standing;
    readonly JsonObject config;
    readonly JsonObject flags;

    public UserSettings(string? configFile, JsonObject flags)
    {
        OwnFolders.LeaveSystemFolder();
        standing = File.Exists(StandingFile) ? Read(StandingFile) : [];
        (config, this.flags) = (configFile is null ? [] : Read(configFile), flags);
        Station = Json.Read<StationSettings>(SettingsLayers.Merge(standing, config, flags), "Flags").Checked();
    }

    public StationSettings Station { get; }

    public SettingsLayers Layers => new(standing, SettingsLayers.Merge(config, flags));

    /// <summary>A device's own keys win over those that a file gives for all, and flags over both.</summary>
    /// <param name="overFlags">Whether the operator has just chosen them, which is later than any flag.</param>
    public RigSettings RigOf(DeviceSettings device, bool overFlags) => Json.Read<RigSettings>(
        SettingsLayers.Merge(standing["rig"], config["rig"], device.Rig, flags["rig"], overFlags ? device.Rig : null),
        $"The rig of {device.Name ?? device.Profile}").Checked();

    static JsonObject Read(string path)
    {
        var json = Json.Parse(InputFile.Text(path), path);

        // In a comment a letter of another code page does no harm, but in a path it names the wrong folder.
        if (json.ToJsonString(Json.Options).Contains('\uFFFD'))
            throw new SettingsException($"{path} has accented letters in a Windows code page. Save it as UTF-8.");
        Json.Read<StationSettings>(json, path);
        return json;
    }
}
