using System.Text.Json.Nodes;
using EmiField.EndToEnd.Tests.Reliability;

namespace EmiField.EndToEnd.Tests.Access;

/// <summary>A daemon that records with <c>--lan</c>, and its secrets.</summary>
public sealed class PairedDaemon : IAsyncLifetime
{
    Cart cart = null!;

    internal Scratch Scratch { get; } = new();

    internal Emifield Daemon { get; private set; } = null!;

    internal string SecretsFile => Scratch["private/emifield/pairing.json"];

    internal string Control => (string)JsonNode.Parse(File.ReadAllText(SecretsFile))!["control"]!;

    internal string View => (string)JsonNode.Parse(File.ReadAllText(SecretsFile))!["view"]!;

    public async ValueTask InitializeAsync()
    {
        cart = new(Scratch);
        Daemon = await Emifield.ServeAsync(Scratch.Folder, [.. cart.Run, "--lan"]);
        await cart.WalkAsync(15);
    }

    public ValueTask DisposeAsync()
    {
        Daemon.Dispose();
        cart.Dispose();
        Scratch.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>A connection from another machine, over <c>tcp</c> or <c>websocket</c>.</summary>
    internal Task<Stream> RemoteAsync(string transport) =>
        transport == "tcp" ? Dial.Remote.TcpAsync(Daemon.MqttPort) : Dial.Remote.WebSocketAsync(Daemon.Viewer);
}
