using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class ServiceTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <remarks>The check wants the program to exist, so the unit is pointed at the one that has been built.</remarks>
    [Fact]
    public void The_unit_passes_systemd_s_own_check()
    {
        var unit = File.ReadAllText(Path.Combine(Outside.Repository, "systemd", "emifield.service"))
            .Replace("/opt/emifield/emifield", Path.Combine(AppContext.BaseDirectory, "emifield"));
        string[] check = ["-c", "\"$0\" verify \"$1\" 2>&1", Outside.Program("systemd-analyze"), scratch.Write("emifield.service", unit)];
        Assert.DoesNotContain("emifield", Outside.Run("sh", check));
    }

    /// <remarks>Its output goes to a pipe that is full and that nobody reads.</remarks>
    [Fact]
    public async Task A_paused_terminal_holds_up_neither_recording_nor_the_log_file_nor_a_stop()
    {
        const string stall = "mkfifo full && exec 3<>full && { dd if=/dev/zero of=full oflag=nonblock; exec \"$0\" \"$@\" >&3 2>&3; }";
        using var cart = new Cart(scratch);
        using var daemon = Emifield.Start(scratch.Folder, cart.Run, Emifield.Through("sh", "-c", stall));
        await Until.True(() => Log().Contains("Recording to"));
        await cart.WalkAsync(3);
        await cart.RecordedAsync(scratch.Session);
        cart.Cables[^1].Unplug();
        await Until.True(() => Log().Contains("nmea: "));
        Assert.Equal(0, await daemon.StopAsync());
        Assert.Contains("closed", Recorded.Events(scratch.Session())[^1]);

        string Log() =>
            Directory.Exists(scratch["logs"]) ? string.Concat(Directory.GetFiles(scratch["logs"]).Select(File.ReadAllText)) : "";
    }

    [Fact]
    public async Task The_daemon_says_ready_feeds_the_watchdog_and_stops_on_sigterm_beside_sleeping_tablets()
    {
        using var cart = new Cart(scratch);
        using var manager = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        manager.Bind(new UnixDomainSocketEndPoint(scratch["notify"]));
        using var daemon = await Emifield.Start(scratch.Folder, cart.Run, start => start.Environment["NOTIFY_SOCKET"] = scratch["notify"])
            .ServingAsync();
        await HearAsync("READY=1");
        await cart.WalkAsync(30);
        await HearAsync("WATCHDOG=1");
        await cart.RecordedAsync(scratch.Session);
        var asleep = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => MqttWire.FollowingAllAsync(daemon)));

        var (clock, stopping) = (Stopwatch.StartNew(), HearAsync("STOPPING=1"));
        Assert.Equal(0, await daemon.StopAsync());
        Figures.Report($"Stopped in {clock.Elapsed.TotalSeconds:0.00} s");
        await stopping;
        Array.ForEach(asleep, tablet => tablet.Dispose());
        Assert.DoesNotContain("not closed", Emifield.Run(scratch.Folder, "verify", scratch.Session()).Succeeded().Output);

        async Task HearAsync(string state)
        {
            var buffer = new byte[256];
            while (Encoding.ASCII.GetString(buffer, 0, await manager.ReceiveAsync(buffer).WaitAsync(Emifield.Patience)) != state)
            {
            }
        }
    }
}
