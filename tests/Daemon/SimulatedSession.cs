using System.Text;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Simulators.Scenarios;

namespace EmiField.Tests;

/// <summary>Recordings of simulated walks. Their times are the walk's own, so a busy computer does not blur them.</summary>
internal static class SimulatedSession
{
    public static void Write(
        string folder,
        Scenario scenario,
        (double Seconds, OperatorAction Action)[]? actions = null,
        string? name = null,
        ProcessingSettings? processing = null)
    {
        var devices = scenario.Devices();
        var profiles = devices.Select(device => ProfileCatalogue.Find(device.Profile));
        SessionSettings settings = new(
            [.. profiles.Select(profile =>
                new SessionDevice(profile.Name, profile, "", profile.IsInstrument ? new() { HeightM = scenario.HeightMetres } : null))],
            processing ?? new(),
            name);
        List<(double Seconds, string Topic, byte[] Data)> entries =
        [
            (0, Entry.SettingsTopic, Json.Bytes(settings)),
            .. scenario.Transmissions(devices)
                .Select(sent => (sent.Seconds, Entry.DevicePrefix + devices[sent.Device].Profile, Encoding.ASCII.GetBytes(sent.Text))),
            .. (actions ?? []).Select(timed => (timed.Seconds, Entry.ActionTopic, Json.Bytes(timed.Action))),
            (scenario.Walker.Seconds, Entry.EventTopic, Json.Bytes(new SessionEvent(SessionEvent.Closed))),
        ];
        var start = (new DateTime(2026, 5, 4) - DateTime.UnixEpoch).TotalSeconds + scenario.StartUtcSeconds;
        using var recorder = new Recorder(() => new SegmentFile(Directory.CreateDirectory(folder).FullName, 1, ""));
        foreach (var (sequence, (seconds, topic, data)) in entries.OrderBy(entry => entry.Seconds).Index())
            recorder.Add(new(topic, (long)(1e9 * (start + seconds)), (uint)sequence, data));
        Assert.True(recorder.Close(Emifield.Patience), recorder.Failure);
    }

    /// <summary>Replays one at full speed.</summary>
    public static Task<Emifield> ReplayAsync(string folder, params string[] flags) =>
        Emifield.ServeAsync(Path.GetDirectoryName(folder)!, ["replay", folder, "--speed", "1000000", .. flags]);

    public static Task SettledAsync(this Tablet client) =>
        client.SeesAsync(() => (bool)client.Status!["processing"]!["settled"]!, 3 * Emifield.Patience);
}
