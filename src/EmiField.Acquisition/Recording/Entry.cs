namespace EmiField.Acquisition.Recording;

/// <summary>One MCAP message of a recording.</summary>
/// <param name="Time">Nanoseconds since 1970: UTC at the daemon's start, plus monotonic time.</param>
/// <param name="Sequence">Counts the entries of one run of the daemon, over all topics, from zero.</param>
internal sealed record Entry(string Topic, long Time, uint Sequence, byte[] Data)
{
    /// <summary>JSON: the devices with their whole profiles, and the settings that the user gave.</summary>
    public const string SettingsTopic = "settings";

    /// <summary>JSON: what the operator did.</summary>
    public const string ActionTopic = "action";

    /// <summary>JSON: links going up and down, and the survey closing.</summary>
    public const string EventTopic = "event";

    public const string DevicePrefix = "device/";

    public const string SentPrefix = "sent/";

    /// <summary>The device that sent these bytes, or null for any other entry.</summary>
    public string? Device => Topic.StartsWith(DevicePrefix, StringComparison.Ordinal) ? Topic[DevicePrefix.Length..] : null;
}
