using System.Text;
using System.Text.RegularExpressions;
using EmiField.Simulators.Ports;

namespace EmiField.EndToEnd.Tests.Instruments;

public sealed class FieldCaptureTests
{
    static readonly string[] Coarse = [.. Cheap.Inversion, "--cell", "2"];

    [Fact]
    public async Task The_2019_captures_through_two_pseudo_terminals_give_a_map_and_are_recorded_exactly()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        var meter = File.ReadAllBytes(Outside.Data("captures/dualem/dualem-1h-2019-lossy.nmea"));
        var receiver = File.ReadAllBytes(Outside.Data("captures/dualem/gnss-gll-2019.nmea"));
        using var scratch = new Scratch();
        using PseudoTerminal first = new(), second = new();
        using var daemon = await Emifield.ServeAsync(
            scratch.Folder,
            ["run", "--device", $"dualem-1h={first.Address}", "--device", $"nmea={second.Address}", "--height", "0.2", .. Coarse]);
        using var tablet = await Tablet.OfAsync(daemon);
        await tablet.SeesDevicesAsync("connected", true, true);

        // The logs have no arrival times. The logger's own lines put 20:17:58 on the sensor at 07:37:35 on the receiver.
        var lines = Lines(meter, first, new(20, 17, 58)).Concat(Lines(receiver, second, new(7, 37, 35)));
        foreach (var oneSecond in lines.OrderBy(line => line.Seconds).GroupBy(line => line.Seconds))
        {
            foreach (var (_, port, bytes) in oneSecond)
            {
                var sent = 0;
                await Until.True(() => (sent += port.TryWrite(bytes.AsSpan(sent))) == bytes.Length, () => "The port is not read.");
            }
            await Task.Delay(2, TestContext.Current.CancellationToken);
        }

        await tablet.SeesDevicesAsync("good_frames", 5649, 1379);
        Assert.All(tablet.Status!["devices"]!.AsArray(), device => Assert.InRange((int)device!["damaged_frames"]!, 80, 260));
        await tablet.SeesAsync(() => tablet.Json("manifest")?["tiles"]?.AsArray().Count > 0);
        Assert.Equal("EPSG:32750", (string?)tablet.Json("manifest")!["crs"]);
        Assert.Equal(0, await daemon.StopAsync());
        Assert.Equal("%"u8, first.Read());
        Assert.Empty(second.Read());

        var session = Assert.Single(Directory.GetDirectories(scratch["sessions"]));
        Assert.Equal(meter, Emifield.Run(scratch.Folder, "dump", session, "--device", "dualem-1h").Succeeded().Bytes);
        Assert.Equal(receiver, Emifield.Run(scratch.Folder, "dump", session, "--device", "nmea").Succeeded().Bytes);
        Emifield.Run(scratch.Folder, "process", session, "--out", "out").Succeeded();
        Assert.True(File.Exists(scratch["out/maps/hcp1_conductivity.tif"]));
        var soundings = File.ReadLines(scratch["out/soundings.csv"]).Skip(1).Select(row => row.Split(',')).ToList();
        Assert.InRange(soundings.Count, 1468, 1475);
        Assert.InRange(soundings.Count(cells => cells[2] != ""), 1400, 1475);
    }

    /// <summary>Each line with the second of the latest time that could be read.</summary>
    static IEnumerable<(int Seconds, PseudoTerminal Port, byte[] Bytes)> Lines(byte[] capture, PseudoTerminal port, TimeSpan start)
    {
        var seconds = 0;
        foreach (var line in Regex.Split(Encoding.Latin1.GetString(capture), "(?<=\n)"))
        {
            if (TimeSpan.TryParseExact(Regex.Match(line, @",([0-9]{6})\.").Groups[1].Value, "hhmmss", null, out var clock))
                seconds = Math.Max(seconds, (clock - start).TotalSeconds < seconds + 30 ? (int)(clock - start).TotalSeconds : 0);
            yield return (seconds, port, Encoding.Latin1.GetBytes(line));
        }
    }
}
