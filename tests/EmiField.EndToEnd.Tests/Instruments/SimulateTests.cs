namespace EmiField.EndToEnd.Tests.Instruments;

public sealed class SimulateTests : IDisposable
{
    readonly Scratch scratch = new();

    [Fact]
    public async Task A_faulty_walk_is_recorded_and_its_recording_plays_back_into_another_daemon_byte_for_byte()
    {
        var walked = await RecordAsync("walk", "--device", "dualem-21s", "--device", "g-882", "--device", "g-882@above", "--device", "nmea",
            "--seconds", "12", "--speed", "4", "--fault", "dualem-21s:noise@1+2", "--fault", "nmea:unplug@4+2");
        var again = await RecordAsync("again", walked, "--speed", "4", "--tcp");
        foreach (var device in new[] { "dualem-21s", "g-882-2", "nmea" })
        {
            var bytes = Emifield.Run(scratch.Folder, "dump", walked, "--device", device).Succeeded().Bytes;
            Assert.True(bytes.Length > 2000);
            Assert.Equal(bytes, Emifield.Run(scratch.Folder, "dump", again, "--device", device).Succeeded().Bytes);
        }
        var events = new Acquisition.Recording.SessionReader(walked).Entries().Where(entry => entry.Topic == "event");
        Assert.Equal(
            2,
            events.Count(entry => System.Text.Encoding.UTF8.GetString(entry.Data).Contains("\"connected\",\"device\":\"nmea\"")));
    }

    [Fact]
    public async Task Ports_names_the_simulated_devices()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        var simulating = await StartAsync("ports", "--device", "dualem-421s", "--device", "leica-gga", "--seconds", "6");
        var found = Emifield.Run(scratch.Folder, "ports", "ports/dualem-421s", "ports/leica-gga").Succeeded().Output;
        Assert.Contains("--device dualem-421s=ports/dualem-421s@38400", found);
        Assert.Contains("--device leica-gga=ports/leica-gga", found);
        (await simulating).Succeeded();
    }

    public void Dispose() => scratch.Dispose();

    /// <returns>The simulator's end.</returns>
    async Task<Task<Outcome>> StartAsync(string folder, params string[] arguments)
    {
        var simulating = Task.Factory.StartNew(
            () => Emifield.Run(scratch.Folder, ["simulate", "--out", folder, .. arguments]), TaskCreationOptions.LongRunning);
        await Until.True(() => simulating.IsCompleted || File.Exists(scratch[$"{folder}/rig.json"]), () => "No ports were made.");
        return simulating;
    }

    /// <returns>The session's folder.</returns>
    async Task<string> RecordAsync(string folder, params string[] arguments)
    {
        var simulating = await StartAsync(folder, arguments);
        using var daemon = await Emifield.ServeAsync(
            scratch.Folder, ["run", "--config", $"{folder}/rig.json", "--sessions", $"{folder}/kept", .. Cheap.Coarse]);
        (await simulating).Succeeded();
        Assert.Equal(0, await daemon.StopAsync());
        return Assert.Single(Directory.GetDirectories(scratch[$"{folder}/kept"]));
    }
}
