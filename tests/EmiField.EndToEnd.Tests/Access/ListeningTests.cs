using System.Net;
using System.Net.NetworkInformation;
using System.Text;
using EmiField.Daemon.Access;
using EmiField.Simulators.Ports;

namespace EmiField.EndToEnd.Tests.Access;

public sealed class ListeningTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Without_lan_only_loopback_is_served_whatever_the_environment_says()
    {
        using var daemon = await Emifield.Start(scratch.Folder, ["run"], start => start.Environment["ASPNETCORE_URLS"] = "http://*:0")
            .ServingAsync();
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.All(
            [daemon.Viewer.Port, daemon.MqttPort],
            port => Assert.Equal([IPAddress.Loopback], listeners.Where(open => open.Port == port).Select(open => open.Address).Distinct()));
        await Assert.ThrowsAsync<System.Net.WebSockets.WebSocketException>(
            () => Dial.Laptop.WebSocketAsync(daemon.Viewer, origin: "http://elsewhere.example"));
    }

    [Fact]
    public async Task A_terminal_is_shown_the_code_of_the_kept_secret()
    {
        var secret = Pairing.LoadOrCreate(scratch["private/emifield/pairing.json"]).Control;
        using var terminal = new PseudoTerminal();
        using var daemon = Emifield.Start(
            scratch.Folder, ["run", "--lan"], Emifield.Through("sh", "-c", $"LC_ALL=C.UTF-8 exec \"$0\" \"$@\" > {terminal.Address}"));
        List<byte> shown = [];
        await Until.True(() => Shown().Contains($"/?secret={secret}"), () => daemon.Errors);
        Assert.Contains("█", Shown());

        string Shown()
        {
            shown.AddRange(terminal.Read());
            return Encoding.UTF8.GetString([.. shown]);
        }
    }

    [Theory]
    [InlineData("""{"mirror":"./sessions/"}""", "is the sessions folder")]
    [InlineData("""{"broker":{"host":"127.0.0.1","ca_file":"ca.pem"}}""", "nothing would be encrypted")]
    [InlineData("""{"lan":true,"pairing_file":"weak.json"}""", "too weak")]
    public void Settings_that_would_undo_a_guard_are_refused(string settings, string why)
    {
        scratch.Write("weak.json", """{"control":"1234","view":"5678"}""");
        var outcome = Emifield.Run(scratch.Folder, "run", "--config", scratch.Write("settings.json", settings));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(why, outcome.Errors);
    }
}
