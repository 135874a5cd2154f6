using System.Diagnostics;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class UnplugTests : IDisposable
{
    const int Cycles = 50;

    /// <summary>The runtime starts a thread of its own now and then, and a retry holds a port for a moment.</summary>
    const int Slack = 3;

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <remarks>The daemon is started after one terminal is made, and is written to on every opening, as both have hung a port.</remarks>
    [Fact]
    public async Task Fifty_unplugs_leak_nothing_while_an_absent_a_dead_and_a_false_device_are_retried()
    {
        using Cable pulled = new Cable(scratch["pulled"]).Plug(),
            dead = new Cable(scratch["dead"]).Plug(),
            absent = new(scratch["absent"]);
        var talker = scratch.Write(
            "talker.json",
            """{"name":"talker","description":"","driver":"nmea","baud":9600,"start_command":"go"}""");
        scratch.Write(
            "appsettings.json",
            $$"""
            {"devices":[
              {"name":"pulled","profile":"{{talker}}","port":"{{pulled.Port}}"},
              {"name":"dead","profile":"nmea","port":"{{dead.Port}}"},
              {"name":"absent","profile":"nmea","port":"{{absent.Port}}"},
              {"name":"false","profile":"nmea","port":"{{talker}}"}]}
            """);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, "run");
        using var tablet = await Tablet.OfAsync(daemon);
        await tablet.SeesAsync(() => tablet.Alarm("disconnected", "absent")?.Contains("does not exist") == true);
        await tablet.SeesAsync(() => tablet.Alarm("disconnected", "false")?.Contains("serial port") == true);
        await tablet.SeesAsync(() => tablet.Alarm("silent", "dead") is not null);
        await CarryOnAsync(pulled, "pulled");
        pulled.Unplug();
        await tablet.SeesAsync(() => tablet.Alarm("disconnected", "pulled") is not null);
        await CarryOnAsync(pulled.Plug(), "pulled");

        var (before, returns) = (Held(daemon), new List<double>());
        for (var cycle = 0; cycle < Cycles; cycle++)
            returns.Add(await CarryOnAsync(pulled.Plug(), "pulled"));
        var after = before;
        await Until.True(
            () => (after = Held(daemon)).Threads <= before.Threads + Slack && after.Handles <= before.Handles + Slack,
            () => after);
        Figures.Report($"Threads and handles: {before} before, {after} after");
        Figures.Report("From plugging in until bytes are on disk", returns);

        await Until.True(() => Disconnections("dead") > 0);
        await CarryOnAsync(dead.Plug(), "dead");
        await CarryOnAsync(absent.Plug(), "absent");
        await tablet.SeesAsync(() => tablet.Alarm("disconnected", "absent") is null);
        Assert.InRange(Disconnections("pulled"), Cycles + 1, int.MaxValue);
        Assert.Equal(0, await daemon.StopAsync());
    }

    /// <summary>Leaves out libraries, which load when first used, and the pool's threads: a hung one would hold a handle.</summary>
    static (int Threads, int Handles) Held(Emifield daemon)
    {
        var process = $"/proc/{daemon.Process.Id}";
        return (Directory.GetDirectories($"{process}/task").Count(IsOwn), Directory.GetFileSystemEntries($"{process}/fd").Count(IsData));

        static bool IsData(string handle) => new FileInfo(handle).LinkTarget?.EndsWith(".dll", StringComparison.Ordinal) == false;

        static bool IsOwn(string thread)
        {
            try
            {
                return !File.ReadAllText($"{thread}/comm").StartsWith(".NET TP Worker", StringComparison.Ordinal);
            }
            catch (IOException)
            {
                return false;
            }
        }
    }

    int Disconnections(string device) =>
        Recorded.Events(scratch.Session()).Count(text => text.Contains($"\"disconnected\",\"device\":\"{device}\""));

    /// <summary>Sends every value of a byte.</summary>
    /// <returns>The seconds until they are recorded.</returns>
    async Task<double> CarryOnAsync(Cable cable, string device)
    {
        var clock = Stopwatch.StartNew();
        cable.Send([.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        await Until.True(() => Recorded.Bytes(scratch.Session(), device).SequenceEqual(cable.Sent));
        return clock.Elapsed.TotalSeconds;
    }
}
