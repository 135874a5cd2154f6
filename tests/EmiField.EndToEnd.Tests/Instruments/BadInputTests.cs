namespace EmiField.EndToEnd.Tests.Instruments;

public sealed class BadInputTests : IDisposable
{
    readonly Scratch scratch = new();

    [Theory]
    [InlineData("run --device dualem-99=port", 2, "Unknown profile 'dualem-99'", "Use one of")]
    [InlineData("run --device nmea", 2, "--device is 'nmea'", "Give PROFILE=PORT")]
    [InlineData("run --device em31=port", 2, "is not public", "Export a file")]
    [InlineData("run --device dualem-1h=port --height 20", 2, "(--height) is 20", "from 0 to 5")]
    [InlineData("run --device nmea=port --crs EPSG:2039", 2, "EPSG:2039", "Give its .prj file")]
    [InlineData("run --config typo.json", 2, "'rig.hieght_m' is not a known key", "Did you mean 'height_m'?")]
    [InlineData("simulate --speed fast", 2, "--speed is 'fast'", "Give a number")]
    [InlineData("process a.csv --hieght 1 --out out", 2, "'--hieght' is not known", "Did you mean '--height'?")]
    [InlineData("init notes.txt", 1, "notes.txt exists already", "Name another file")]
    [InlineData("process absent.csv --out out", 1, "absent.csv does not exist", "Check the path")]
    [InlineData("process notes.txt --out out", 1, "not a recording or a known survey file", "--columns")]
    [InlineData("decode --device nmea .", 1, "is a folder", "Give a file")]
    [InlineData("simulate --fault gps:unplug@1", 2, "'gps'", "Name dualem-21s or nmea")]
    [InlineData("simulate --device em38-mk2", 2, "cannot be simulated", "Name another")]
    public void Bad_input_gets_one_line_with_the_cause_and_the_fix(string command, int exitCode, string cause, string fix)
    {
        scratch.Write("typo.json", """{ "rig": { "hieght_m": 0.2 } }""");
        scratch.Write("notes.txt", "Bring batteries.");
        var outcome = Emifield.Run(scratch.Folder, [.. command.Split(' '), .. command.StartsWith("run", StringComparison.Ordinal)
            ? new[] { "--http-port", "0", "--mqtt-port", "0" }
            : []]);
        var line = Assert.Single(outcome.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(cause, line);
        Assert.Contains(fix, line);
    }

    [Fact]
    public async Task A_missing_port_gets_one_line_and_is_waited_for()
    {
        using var daemon = await Emifield.ServeAsync(scratch.Folder, "run", "--device", $"nmea={scratch["ttyUSB9"]}");
        await Until.True(() => daemon.Errors.Contains("ttyUSB9"), () => daemon.Errors);
        Assert.Equal(0, await daemon.StopAsync());
        Assert.Contains("does not exist. Plug the device in", Assert.Single(daemon.Errors.Split('\n'), line => line.Contains("ttyUSB9")));
        Assert.DoesNotContain("   at ", daemon.Errors);
    }

    [Fact]
    public void A_damaged_sentence_is_counted_and_the_next_is_read()
    {
        scratch.Write("capture", "$PDLMA,+11.95,+15.4,-0.2,+9.6*60\r\n$PDLMA,+11.95,+15.4,-0.2,+9.5*60\r\n");
        var outcome = Emifield.Run(scratch.Folder, "decode", "--device", "dualem-1h", "capture").Succeeded();
        Assert.Contains("\"roll_deg\":9.5", Assert.Single(outcome.Output.Trim().Split('\n')));
        Assert.Equal("1 good frames, 1 damaged", outcome.Errors.Trim());
    }

    public void Dispose() => scratch.Dispose();
}
