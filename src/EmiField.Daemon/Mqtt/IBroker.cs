using EmiField.Daemon.Access;

namespace EmiField.Daemon.Mqtt;

/// <summary>Somewhere to publish. Topics are given without the station's prefix.</summary>
internal interface IBroker
{
    /// <summary>Raised with each message on the <c>command</c> topic, and what its sender may do.</summary>
    event Action<IBroker, Role, byte[]>? Commanded;

    /// <summary>Never waits. What a slow receiver cannot take is dropped, oldest first. The payload must not change afterwards.</summary>
    void Publish(string topic, byte[] payload, bool retain = false);

    /// <summary>Whether anyone there follows a layer at a level.</summary>
    bool Wants(string layer, int level);

    /// <summary>Someone there has asked for tiles of a layer at a level.</summary>
    void Asked(string layer, int level);
}

internal static class Topics
{
    public const string Status = "status";
    public const string Command = "command";

    /// <summary>The last status, and the last will.</summary>
    public static byte[] Offline => [.. """{"state":"offline"}"""u8];

    public static string Prefix(string station) => $"emifield/v1/{station}/";
}
