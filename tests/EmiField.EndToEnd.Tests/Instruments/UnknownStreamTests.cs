using System.Text;
using EmiField.Simulators.Ports;

namespace EmiField.EndToEnd.Tests.Instruments;

public sealed class UnknownStreamTests
{
    [Fact]
    public async Task A_stream_that_does_not_decode_raises_an_alarm_and_processes_by_its_marks_once_the_profile_is_corrected()
    {
        using var scratch = new Scratch();
        using var port = IVirtualPort.Open();
        using var daemon = await Emifield.ServeAsync(
            scratch.Folder, ["run", "--device", $"cmd-mini={port.Address}", "--height", "0.1", .. Cheap.Coarse]);
        using var tablet = await Tablet.OfAsync(daemon);
        await tablet.SeesDevicesAsync("connected", true);
        Assert.Contains("No line has been started", (string?)(await tablet.AskAsync("""{"type":"mark"}"""))["error"]);
        await tablet.CommandAsync("""{"type":"line-start","a":[5,0],"b":[5,4],"mark_m":2,"spacing_m":1}""");
        var sent = 0;
        await tablet.SeesAsync(() =>
        {
            port.Write(Encoding.ASCII.GetBytes($"M{++sent};3698;188;3569;186;3829;217\r\n"));
            return tablet.Alarm("undecoded") is not null;
        });
        Assert.Contains(";3698;188;3569;186;3829;217", tablet.Alarm("undecoded"));
        await tablet.SeesDevicesAsync("damaged_frames", sent);
        Assert.Equal(4, (double)(await tablet.AskAsync("""{"type":"line-end"}"""))["result"]!["distance_m"]!);
        Assert.Equal("[6,4]", (await tablet.AskAsync("""{"type":"line-start"}"""))["result"]!["a"]!.ToJsonString());
        Assert.Equal(0, await daemon.StopAsync());

        var session = Assert.Single(Directory.GetDirectories(scratch["sessions"]));
        var refused = Emifield.Run(scratch.Folder, "process", session, "--out", "out");
        Assert.True(refused.ExitCode == 1 && refused.Errors.Contains("--device cmd-mini=FILE"), refused.Errors);
        var profile = Acquisition.Json.ToObject(Acquisition.Profiles.ProfileCatalogue.Find("cmd-mini"));
        profile["line"] = Acquisition.Json.Parse("""
            { "delimiters": ";", "layouts": ["- cond:1 inphase:1 cond:2 inphase:2 cond:3 inphase:3"],
              "scales": { "cond:1": 0.01, "inphase:1": 0.01, "cond:2": 0.01, "inphase:2": 0.01, "cond:3": 0.01, "inphase:3": 0.01 } }
            """, "The line");
        scratch.Write("corrected.json", profile.ToJsonString());
        Emifield.Run(scratch.Folder, "process", session, "--device", "cmd-mini=corrected.json", "--out", "out").Succeeded();
        var soundings = File.ReadLines(scratch["out/soundings.csv"]).Skip(1).Select(row => row.Split(',')).ToList();
        Assert.Equal(sent, soundings.Count);
        Assert.All(soundings, cells => Assert.Equal(5, double.Parse(cells[2])));
        Assert.All(soundings, cells => Assert.InRange(double.Parse(cells[3]), 0, 4));
        Assert.All(soundings, cells => Assert.InRange(double.Parse(cells[6]), 36, 50));
    }
}
