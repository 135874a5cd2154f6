using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json.Nodes;

namespace EmiField.Tests;

/// <summary>A client of one station, which keeps the latest message of each topic.</summary>
internal sealed class Tablet : IDisposable
{
    readonly ConcurrentDictionary<string, JsonNode> replies = new();
    readonly string prefix;

    Tablet(MqttWire wire, string station) => (Wire, prefix) = (wire, $"emifield/v1/{station}/");

    public MqttWire Wire { get; }

    public ConcurrentDictionary<string, byte[]> Latest { get; } = new();

    /// <summary>Every state that the status has had.</summary>
    public ConcurrentQueue<string> States { get; } = new();

    public JsonNode? Status => Json("status");

    public string? State => (string?)Status?["state"];

    public int Readings => (int?)Status?["survey"]?["readings"] ?? 0;

    public static async Task<Tablet> OfAsync(Emifield daemon) => await OfAsync(await Dial.Laptop.TcpAsync(daemon.MqttPort));

    public static async Task<Tablet> OfAsync(Stream stream, string? password = null, string station = "field")
    {
        var tablet = new Tablet(new(stream), station);
        Assert.Equal(MqttWire.Accepted, await tablet.Wire.ConnectAsync(password));
        _ = Task.Run(tablet.ListenAsync);
        foreach (var topic in (string[])["reply", "manifest", "status"])
            await tablet.FollowAsync(topic);
        await tablet.SeesAsync(() => tablet.Status is not null);
        return tablet;
    }

    public JsonNode? Json(string topic) => Latest.TryGetValue(topic, out var payload) ? JsonNode.Parse(payload) : null;

    /// <summary>The message of an alarm that is raised, or null.</summary>
    public string? Alarm(string code, string? device = null) => (string?)Status?["alarms"]?.AsArray()
        .FirstOrDefault(alarm => (string?)alarm!["code"] == code && (device is null || (string?)alarm["device"] == device))?["message"];

    public Task FollowAsync(string filter) => Wire.SubscribeAsync(prefix + filter);

    public Task SeesAsync(Func<bool> condition, TimeSpan? patience = null, [CallerArgumentExpression("condition")] string text = "") =>
        Until.True(condition, () => Status?.ToJsonString(), patience, text);

    /// <summary>Waits until the status gives this key of the devices these values.</summary>
    public Task SeesDevicesAsync<T>(string key, params T[] values) =>
        SeesAsync(() => Status!["devices"]?.AsArray().Select(device => device![key]!.GetValue<T>()).SequenceEqual(values) == true);

    /// <summary>Sends a command, with an id unless it has one, and gives the reply.</summary>
    public async Task<JsonNode> AskAsync(string command)
    {
        var json = JsonNode.Parse(command)!;
        var id = (string)(json["id"] ??= Guid.NewGuid().ToString())!;
        replies.TryRemove(id, out _);
        await Wire.PublishAsync(prefix + "command", json.ToJsonString());
        await SeesAsync(() => replies.ContainsKey(id));
        return replies[id];
    }

    public async Task CommandAsync(string command)
    {
        var reply = await AskAsync(command);
        Assert.True((bool)reply["ok"]!, reply.ToJsonString());
    }

    public void Dispose() => Wire.Dispose();

    async Task ListenAsync()
    {
        while (await Wire.ReadAsync() is var (type, body))
        {
            if (type >> 4 != 3)
                continue;
            var end = 2 + (body[0] << 8 | body[1]);
            var topic = Encoding.UTF8.GetString(body.AsSpan(2..end))[prefix.Length..];
            Latest[topic] = body[end..];
            if (topic == "reply" && Json(topic) is { } reply && (string?)reply["id"] is { } id)
                replies[id] = reply;
            if (topic == "status" && State != States.LastOrDefault())
                States.Enqueue(State!);
        }
    }
}
