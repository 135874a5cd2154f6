using EmiField.Daemon.Mqtt;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class OutsideBrokerTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Two_stations_share_a_broker_over_tls_record_while_it_is_dead_and_leave_their_last_wills()
    {
        using var broker = new Mosquitto(scratch);
        using var cart = new Cart(scratch);
        await broker.StartAsync();
        using var north = await Emifield.ServeAsync(scratch.Folder, [.. cart.Run, "--config", Config(broker, "north", commands: true)]);
        using var south = await Emifield.ServeAsync(scratch.Folder, "run", "--config", Config(broker, "south", commands: false));
        using var local = await Tablet.OfAsync(await Dial.Laptop.TcpAsync(north.MqttPort), station: "north");
        using (Tablet first = await broker.TabletAsync("north"), second = await broker.TabletAsync("south"))
        {
            Assert.Equal(("recording", "idle"), (first.State, second.State));
            await first.FollowAsync("sounding");
            await first.CommandAsync("""{"type":"marker"}""");
            Assert.Contains("may only view", (string?)(await second.AskAsync("""{"type":"surveys"}"""))["error"]);
            await cart.WalkAsync(20);
            await first.SeesAsync(() => first.Json("sounding") is not null);
        }

        broker.Dispose();
        await local.SeesAsync(() => local.Alarm("broker") is not null);
        await cart.WalkAsync(5);
        await cart.RecordedAsync(scratch.Session);

        await broker.StartAsync();
        using Tablet northAgain = await broker.TabletAsync("north"), southAgain = await broker.TabletAsync("south");
        await southAgain.SeesAsync(() => southAgain.Json("manifest") is not null);
        await local.SeesAsync(() => local.Alarm("broker") is null);
        south.Dispose();
        await southAgain.SeesAsync(() => southAgain.State == "offline");
        Assert.Equal("recording", northAgain.State);
        Assert.Equal(0, await north.StopAsync());
        await northAgain.SeesAsync(() => northAgain.State == "offline");

        var written = Directory.GetFiles(scratch.Session()).Concat(Directory.GetFiles(scratch["logs"])).Select(File.ReadAllText);
        Assert.All(written.Append(north.Errors), text => Assert.DoesNotContain(broker.Password, text));
    }

    [Theory]
    [InlineData(true, "Check the user name and password")]
    [InlineData(false, "certificate")]
    public async Task A_wrong_password_or_an_unknown_authority_is_named(bool trusted, string problem)
    {
        using var broker = new Mosquitto(scratch);
        using var stranger = Mosquitto.Authority();
        await broker.StartAsync();
        var outside = new OutsideBroker("field", new()
        {
            Host = "127.0.0.1",
            Port = broker.TlsPort,
            Tls = true,
            CaFile = trusted ? broker.CaFile : scratch.Write("stranger.pem", stranger.ExportCertificatePem()),
            Username = Mosquitto.User,
            PasswordFile = scratch.Write("password", trusted ? "wrong" : broker.Password),
        });
        using var stop = new CancellationTokenSource();
        var running = outside.RunAsync(stop.Token);
        await Until.True(() => outside.Problem?.Contains(problem) == true, () => outside.Problem);
        await stop.CancelAsync();
        await running;
    }

    string Config(Mosquitto broker, string station, bool commands) => scratch.Write($"{station}.json", $$"""
        {
          "station": "{{station}}",
          "broker": {
            "host": "127.0.0.1", "port": {{broker.TlsPort}}, "tls": true, "ca_file": "{{broker.CaFile}}",
            "username": "{{Mosquitto.User}}", "password_file": "{{scratch.Write("password", broker.Password + "\n")}}",
            "commands": {{(commands ? "true" : "false")}}
          }
        }
        """);
}
