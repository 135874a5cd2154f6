using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using MQTTnet;

namespace EmiField.EndToEnd.Tests.Instruments;

/// <summary>An MQTT client that keeps the latest message of each topic.</summary>
internal sealed class Watcher : IDisposable
{
    const string Prefix = "emifield/v1/field/";

    readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();
    readonly ConcurrentDictionary<string, JsonNode> latest = [];

    public static async Task<Watcher> OfAsync(Emifield daemon)
    {
        var watcher = new Watcher();
        watcher.client.ApplicationMessageReceivedAsync += received =>
        {
            watcher.latest[received.ApplicationMessage.Topic] = JsonNode.Parse(received.ApplicationMessage.ConvertPayloadToString())!;
            return Task.CompletedTask;
        };
        await watcher.client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", daemon.MqttPort).Build());
        foreach (var topic in new[] { "status", "manifest", "reply" })
            await watcher.client.SubscribeAsync(Prefix + topic);
        return watcher;
    }

    public async Task<JsonNode> UntilAsync(string topic, Func<JsonNode, bool> condition)
    {
        JsonNode? message = null;
        await Until.True(() => latest.TryGetValue(Prefix + topic, out message) && condition(message), () => $"The last {topic}: {message}");
        return message!;
    }

    /// <summary>Waits until the status gives this key of the devices these values.</summary>
    public Task<JsonNode> DevicesAsync<T>(string key, params T[] values) => UntilAsync(
        "status", status => status["devices"]?.AsArray().Select(device => device![key]!.GetValue<T>()).SequenceEqual(values) == true);

    /// <returns>The reply.</returns>
    public async Task<JsonNode> CommandAsync(string json)
    {
        var (command, id) = (JsonNode.Parse(json)!, Guid.NewGuid().ToString());
        command["id"] = id;
        await client.PublishStringAsync(Prefix + "command", command.ToJsonString());
        return await UntilAsync("reply", reply => (string?)reply["id"] == id);
    }

    public void Dispose() => client.Dispose();
}
