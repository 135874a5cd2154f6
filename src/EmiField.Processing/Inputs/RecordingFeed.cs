using System.Collections.Immutable;
using System.Text.Json;
using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Timing;

namespace EmiField.Processing.Inputs;

/// <summary>Turns a recording's entries into a survey. Live and on replay it sees the same entries, and so gives the same survey.</summary>
internal sealed class RecordingFeed(Survey survey, SettingsLayers layers)
{
    const long NanosecondsPerSecond = 1_000_000_000;
    const long NanosecondsPerDay = 86400 * NanosecondsPerSecond;

    /// <summary>A reading waits for the next fix, which dates it. After this long it is dated without.</summary>
    const long LongestWait = 3 * NanosecondsPerSecond;

    readonly Walk walk = new();
    readonly SurveyClock clock = new();
    long? midnight;
    long? lastGga;
    byte[] configured = [];

    public ImmutableList<DeviceFeed> Devices { get; private set; } = [];

    /// <summary>The latest word from the position source, and when it came.</summary>
    public (PositionMessage Message, long Arrival)? LastPosition { get; private set; }

    public ActionLog Actions => walk.Actions;

    /// <summary>The time of the latest entry.</summary>
    public long Now { get; private set; }

    /// <summary>The same on the survey's clock.</summary>
    public double SurveyNow => SurveyTime(Now);

    /// <summary>The day that survey time counts from, by the recording computer's clock.</summary>
    public DateOnly? Date => midnight is { } start ? DateOnly.FromDateTime(DateTime.UnixEpoch.AddDays(start / NanosecondsPerDay)) : null;

    public static T Read<T>(Entry entry)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(entry.Data, Json.Options) ?? throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InputException($"The recording's '{entry.Topic}' entry has something at {error.Path} that this release does not know. Update EmiField.");
        }
    }

    public void Accept(Entry entry)
    {
        Now = entry.Time;
        midnight ??= entry.Time - entry.Time % NanosecondsPerDay;
        if (entry.Device is { } name)
            Device(name)?.Decode(entry.Data, entry.Time);
        else if (entry.Topic == Entry.SettingsTopic)
            Configure(Read<SessionSettings>(entry));
        else if (entry.Topic == Entry.ActionTopic)
            Act(SurveyTime(entry.Time), Read<OperatorAction>(entry));
        else if (entry.Topic == Entry.EventTopic && Read<SessionEvent>(entry) is { Kind: SessionEvent.Disconnected, Device: { } lost })
            Device(lost)?.Break();
        Release(entry.Time - LongestWait);
    }

    /// <summary>Takes in a stored recording. Its first intact settings also serve for what comes before them.</summary>
    public void AcceptAll(IEnumerable<Entry> entries)
    {
        if (entries.FirstOrDefault(entry => entry.Topic == Entry.SettingsTopic) is { } first)
            Configure(Read<SessionSettings>(first));
        foreach (var entry in entries)
            Accept(entry);
    }

    /// <summary>Passes on all that is still waiting, as no more will come.</summary>
    public void End()
    {
        foreach (var device in Devices)
            device.Break();
        Release(long.MaxValue);
    }

    /// <summary>Sets the devices up. One whose rig is unchanged carries on with its pass.</summary>
    public void Configure(SessionSettings settings)
    {
        // Settings are repeated through a recording, and a repeat must not cut a frame short.
        var fingerprint = Json.Bytes(settings);
        if (fingerprint.AsSpan().SequenceEqual(configured))
            return;
        configured = fingerprint;
        End();
        Devices = [.. settings.Devices.Select(Resolve)];
    }

    static bool Same(Rig first, Rig second) => Fingerprint(first).SequenceEqual(Fingerprint(second));

    static byte[] Fingerprint(Rig rig) => Json.Bytes(new { rig.Profile, rig.Settings, rig.Calibration });

    DeviceFeed Resolve(SessionDevice device)
    {
        if (device.Rig is null)
            return Device(device.Name) ?? new(device.Name, device.Profile, null, AcceptPosition);
        var settings = layers.Rig(device.Rig);
        var profile = layers.GivesRig("instrument") ? ProfileCatalogue.Find(settings.Instrument!) : device.Profile;
        var calibration = layers.GivesRig("calibration") ? CalibrationFile.Load(settings.Calibration) : device.Calibration;
        var rig = new Rig(profile, settings, calibration, flag => survey.Warn($"{device.Name}: assumed {flag}."));
        return Device(device.Name) is { Pass: { } pass } known && Same(pass.Rig, rig)
            ? known
            : new(device.Name, profile, survey.AddPass(new(device.Name, rig, walk) { Device = device.Name }), AcceptPosition);
    }

    /// <remarks>A calibration that the user names now replaces those made in the field too.</remarks>
    void Act(double time, OperatorAction action)
    {
        if (action.Kind != ActionKind.Calibrate || !layers.GivesRig("calibration"))
            walk.Actions = walk.Actions.With(time, action);
    }

    DeviceFeed? Device(string name) => Devices.Find(device => device.Name == name);

    double Seconds(long time) => (double)(time - midnight.GetValueOrDefault()) / NanosecondsPerSecond;

    double SurveyTime(long arrival) => clock.At(Seconds(arrival));

    void Release(long arrivedBefore)
    {
        foreach (var device in Devices)
            device.Release(arrivedBefore, SurveyTime, survey.Settings.ClockFit);
    }

    void AcceptPosition(DeviceFeed source, PositionMessage message, long arrival)
    {
        // An instrument's built-in receiver serves only when there is no other; two antennas would draw a saw-tooth.
        if (source != (Devices.Find(device => device.Pass is null) ?? Devices[0]))
            return;

        // GGA says the most, so other sentences serve only while there is none.
        if (message.Sentence.EndsWith("GGA", StringComparison.Ordinal))
            lastGga = arrival;
        else if (arrival - lastGga < LongestWait)
            return;
        LastPosition = (message, arrival);
        if (message is not { Latitude: { } latitude, Longitude: { } longitude } || clock.AddFix(Seconds(arrival), message.Time) is not { } time)
            return;
        walk.UtcOffsetSeconds = clock.UtcOffsetSeconds;
        survey.AddFix(walk, time, new(true, longitude, latitude, message.ElevationM ?? double.NaN, message.Quality, message.Hdop ?? double.NaN));
        Release(arrival);
    }
}
