using System.Net;
using System.Net.WebSockets;
using System.Text.Json.Nodes;
using EmiField.EndToEnd.Tests.Reliability;

namespace EmiField.EndToEnd.Tests.Access;

public sealed class GuardTests(PairedDaemon paired) : IClassFixture<PairedDaemon>
{
    const string Status = "emifield/v1/field/status", Command = "emifield/v1/field/command";

    public static TheoryData<string> Transports => ["tcp", "websocket"];

    Uri Viewer => paired.Daemon.Viewer;

    [Theory]
    [InlineData("/")]
    [InlineData("/station")]
    [InlineData("/mqtt")]
    [InlineData("/?secret=")]
    [InlineData("/?secret=wrong")]
    public async Task Http_with_no_secret_or_a_wrong_one_is_refused(string path)
    {
        using var http = Dial.Remote.Http(Viewer);
        Assert.Equal(HttpStatusCode.Unauthorized, (await http.GetAsync(path)).StatusCode);
    }

    [Theory]
    [InlineData("tcp", null)]
    [InlineData("tcp", "wrong")]
    [InlineData("websocket", null)]
    [InlineData("websocket", "wrong")]
    public async Task Mqtt_with_no_secret_or_a_wrong_one_is_refused(string transport, string? secret)
    {
        using var stranger = new MqttWire(await paired.RemoteAsync(transport));
        Assert.Equal(MqttWire.NotAuthorised, await stranger.ConnectAsync(secret));
        Assert.Null(await stranger.ReadAsync());
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task Subscribing_without_connecting_gets_nothing(string transport)
    {
        using var stranger = new MqttWire(await paired.RemoteAsync(transport));
        await stranger.SubscribeAsync("#");
        Assert.Null(await stranger.ReadAsync());
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task The_view_secret_sees_but_cannot_command(string transport)
    {
        using var viewer = await Tablet.OfAsync(await paired.RemoteAsync(transport), paired.View);
        using var surveyor = await Tablet.OfAsync(await paired.RemoteAsync(transport), paired.Control);
        Assert.Contains("may only view", (string?)(await viewer.AskAsync("""{"type":"finish"}"""))["error"]);
        Assert.Contains("no layer", (string?)(await viewer.AskAsync("""{"type":"tiles","layer":"none","tiles":[]}"""))["error"]);
        await surveyor.CommandAsync("""{"type":"marker"}""");
    }

    [Fact]
    public async Task A_secret_in_the_address_gives_its_role_to_the_web_socket()
    {
        using var viewer = await Tablet.OfAsync(await Dial.Remote.WebSocketAsync(Viewer, $"?secret={paired.View}"));
        Assert.Contains("may only view", (string?)(await viewer.AskAsync("""{"type":"finish"}"""))["error"]);
        await Assert.ThrowsAsync<WebSocketException>(() => Dial.Remote.WebSocketAsync(Viewer, "?secret=wrong"));
    }

    [Fact]
    public async Task Only_the_laptop_is_shown_the_codes_and_a_scanned_one_becomes_a_cookie()
    {
        using HttpClient laptop = Dial.Laptop.Http(Viewer), tablet = Dial.Remote.Http(Viewer);
        var codes = JsonNode.Parse(await laptop.GetStringAsync("/station"))!["pairing"]!;
        foreach (var (role, control) in new[] { ("view", "false"), ("control", "true") })
        {
            Assert.StartsWith("data:image/svg+xml", (string?)codes[role]!["svg"]);
            var page = await tablet.GetAsync(new Uri((string)codes[role]!["url"]!).PathAndQuery);
            Assert.Equal(Viewer, page.RequestMessage!.RequestUri);
            Assert.Equal($$"""{"station":"field","control":{{control}}}""", await tablet.GetStringAsync("/station"));
        }
    }

    [Theory]
    [InlineData("http://elsewhere.example")]
    [InlineData("http://127.0.0.1:1")]
    [InlineData("null")]
    public async Task A_page_from_another_origin_is_refused_even_on_the_laptop(string origin)
    {
        using var http = Dial.Laptop.Http(Viewer);
        http.DefaultRequestHeaders.Add("Origin", origin);
        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync("/station")).StatusCode);
        await Assert.ThrowsAsync<WebSocketException>(() => Dial.Laptop.WebSocketAsync(Viewer, origin: origin));
        using var own = await Tablet.OfAsync(await Dial.Laptop.WebSocketAsync(Viewer, origin: $"http://{Viewer.Authority}"));
    }

    [Fact]
    public async Task A_foreign_name_that_points_at_the_laptop_is_refused()
    {
        using var http = Dial.Laptop.Http(Viewer);
        http.DefaultRequestHeaders.Host = $"elsewhere.example:{Viewer.Port}";
        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync("/station")).StatusCode);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task A_forged_status_reaches_nobody_by_publishing_or_by_last_will(string transport)
    {
        const string forged = """{"state":"forged"}""";
        using var witness = await Tablet.OfAsync(paired.Daemon);
        using var forger = new MqttWire(await paired.RemoteAsync(transport));
        Assert.Equal(MqttWire.Accepted, await forger.ConnectAsync(paired.Control, will: (Status, forged)));
        await forger.PublishAsync(Status, forged, retain: true);
        await forger.WriteAsync([0xFF, 0]);
        await forger.EndedAsync();
        await witness.CommandAsync("""{"type":"surveys"}""");
        using var latecomer = await Tablet.OfAsync(paired.Daemon);
        Assert.Equal(["recording", "recording"], [.. witness.States, .. latecomer.States]);
    }

    [Theory]
    [MemberData(nameof(Transports))]
    public async Task An_oversized_packet_ends_the_connection_at_its_header(string transport)
    {
        using var client = new MqttWire(await paired.RemoteAsync(transport));
        Assert.Equal(MqttWire.Accepted, await client.ConnectAsync(paired.Control));
        await client.WriteAsync([0x30, 0xFF, 0xFF, 0xFF, 0x7F]);
        await client.EndedAsync();
        await Until.True(() => paired.Daemon.Errors.Contains("a packet over 256 kB"));
    }

    [Fact]
    public async Task A_flood_of_commands_ends_the_connection()
    {
        using var client = new MqttWire(await paired.RemoteAsync("tcp"));
        Assert.Equal(MqttWire.Accepted, await client.ConnectAsync(paired.View));
        var ended = client.EndedAsync();
        while (!ended.IsCompleted && await Record.ExceptionAsync(() => client.PublishAsync(Command, "{}")) is null)
        {
        }
        await ended;
        await Until.True(() => paired.Daemon.Errors.Contains("commands a second"));
    }

    [Fact]
    public async Task Nonsense_stops_nothing_and_a_repeated_command_is_done_once()
    {
        using var tablet = await Tablet.OfAsync(paired.Daemon);
        foreach (var nonsense in (string[])["", "[]", """{"id":7}""", """{"id":"\ud800"}""", """{"id":"a","type":null}""", new('[', 5000)])
            await tablet.Wire.PublishAsync(Command, nonsense);
        await tablet.CommandAsync("""{"id":"twice","type":"marker","note":"said twice"}""");
        await tablet.CommandAsync("""{"id":"twice","type":"marker","note":"said twice"}""");
        await tablet.CommandAsync("""{"type":"marker","note":"said last"}""");
        await Until.True(() => Recording().Contains("said last"));
        Assert.Equal(1, Recording().AsSpan().Count("said twice"));

        string Recording() => File.ReadAllText(Path.Combine(paired.Scratch.Session(), "segment-0001.mcap"));
    }

    [Fact]
    public async Task The_secrets_are_in_no_log_recording_or_export_and_only_their_owner_can_read_them()
    {
        using var http = Dial.Remote.Http(Viewer);
        await http.GetAsync($"/?secret={paired.View}");
        using var tablet = await Tablet.OfAsync(await paired.RemoteAsync("websocket"), paired.Control);
        await tablet.SeesAsync(() => tablet.Readings > 100 && (long)tablet.Status!["survey"]!["recorded_bytes"]! > 20_000);
        await tablet.CommandAsync("""{"type":"export"}""");
        await tablet.SeesAsync(() => tablet.Status!["jobs"]!.AsArray().Any(job => (string?)job!["state"] == "done"));

        var files = Directory.GetFiles(paired.Scratch["logs"])
            .Concat(Directory.GetFiles(paired.Scratch.Session(), "*", new EnumerationOptions { RecurseSubdirectories = true }));
        foreach (var text in files.Select(File.ReadAllText).Append(paired.Daemon.Errors).Append(tablet.Status!.ToJsonString()))
            Assert.False(text.Contains(paired.Control) || text.Contains(paired.View));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(paired.SecretsFile));
    }
}
