using System.Collections.Immutable;
using System.Text.Json;
using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Timing;

namespace EmiField.Processing.Inputs;

/// <summary>Turns a recording's entries into a survey. Live and on replay it sees the same entries, and so gives the same survey.</summary>
internal sealed class RecordingFeed
{
    const long NanosecondsPerSecond = 1_000_000_000;
    const long NanosecondsPerDay = 86400 * NanosecondsPerSecond;

    /// <summary>A reading waits for the next fix, which dates it. After this long it is dated without.</summary>
    const long LongestWait = 3 * NanosecondsPerSecond;

    /// <summary>The same between the operator's marks.</summary>
    const long LongestWaitForMark = 900 * NanosecondsPerSecond;

    static readonly PositionMessage Marked = new("marks", null, FixQuality.Unknown);

    readonly Walk walk = new();
    readonly SurveyClock clock = new();
    readonly Survey survey;
    readonly SettingsLayers layers;
    readonly PositionFeed positions;
    long? midnight;
    byte[] configured = [];
    string? positionSource;

    public RecordingFeed(Survey survey, SettingsLayers layers) =>
        (this.survey, this.layers, positions) = (survey, layers, new(survey, walk, clock));

    public ImmutableList<DeviceFeed> Devices { get; private set; } = [];

    /// <summary>The latest word from the position source, and when it came.</summary>
    public (PositionMessage Message, long Arrival)? LastPosition { get; private set; }

    public ActionLog Actions => walk.Actions;

    /// <summary>Whether a device is there to give positions, or has given one.</summary>
    public bool HasPositionSource => positionSource is not null || (!positions.IsMarked && walk.Fixes.Count > 0);

    /// <summary>The time of the latest action that has taken effect.</summary>
    public long LastActed { get; private set; }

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
            throw new InputException(
                $"The recording's '{entry.Topic}' entry has something at {error.Path} that this release does not know. Update EmiField.");
        }
    }

    public void Accept(Entry entry)
    {
        if (entry.Sequence == 0)
            positions.Interrupt();
        Now = entry.Time;
        midnight ??= entry.Time - entry.Time % NanosecondsPerDay;
        walk.Date ??= Date;
        if (entry.Device is { } name)
            Device(name)?.Decode(entry.Data, entry.Time);
        else if (entry.Topic == Entry.SettingsTopic)
            Configure(Read<SessionSettings>(entry));
        else if (entry.Topic == Entry.ActionTopic)
            Act(entry.Time, Read<OperatorAction>(entry));
        else if (entry.Topic == Entry.EventTopic && Read<SessionEvent>(entry) is { Kind: SessionEvent.Disconnected, Device: { } lost })
            Device(lost)?.Break();
        if (positions.IsMarked)
            LastPosition = (Marked, entry.Time);
        Release(entry.Time - (positions.IsBetweenMarks ? LongestWaitForMark : LongestWait));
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
        foreach (var device in Devices)
            device.Pair?.Flush();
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
        var devices = RecordedDevices.Corrected(settings.Devices, layers);
        var pairs = SensorPair.LowerByUpper(devices);
        var feeds = devices.Where(device => !pairs.ContainsKey(device.Name)).ToDictionary(
            device => device.Name,
            device => Resolve(device, Array.Find(devices, upper => pairs.GetValueOrDefault(upper.Name) == device)));
        Devices = [.. devices.Select(device => feeds.GetValueOrDefault(device.Name) ?? Above(device, feeds[pairs[device.Name].Name]))];

        // An instrument's built-in receiver serves only when there is no other; two antennas would draw a saw-tooth.
        var source = Array.Find(devices, device => !device.Profile.IsInstrument);
        positionSource = source?.Name;
        positions.Configure((source ?? devices.FirstOrDefault())?.Rig);
    }

    static bool Same(Rig first, Rig second) => Fingerprint(first).SequenceEqual(Fingerprint(second));

    static byte[] Fingerprint(Rig rig) => Json.Bytes(new { rig.Profile, rig.Settings, rig.Calibration });

    /// <param name="upper">The magnetometer that is mounted over it, if any.</param>
    DeviceFeed Resolve(SessionDevice device, SessionDevice? upper)
    {
        var (name, profile, settings) = (device.Name, device.Profile, device.Rig!);
        var known = Device(name) is { } same && Json.Bytes(same.Profile).SequenceEqual(Json.Bytes(profile)) ? same : null;
        if (profile.Evidence == Evidence.Unconfirmed)
            survey.Warn(
                $"The live format of '{profile.Name}' is unconfirmed on hardware. Compare a few readings with the instrument's display.");
        if (!profile.IsInstrument)
            return known ?? new(name, profile, null, AcceptPosition);
        var rig = new Rig(
            upper is null ? profile : SensorPair.Joined(profile),
            settings with { SensorGapM = upper?.Rig!.SensorGapM ?? settings.SensorGapM },
            device.Calibration,
            flag => survey.Warn($"{name}: assumed {flag}."));
        if (known?.Pass is { } earlier && Same(earlier.Rig, rig))
            return known;
        var pass = survey.AddPass(new(name, rig, rig.IsBaseStation ? new() : walk) { Device = name, Clock = walk });
        return new(name, profile, pass, AcceptPosition) { Pair = upper is null ? null : new(pass) };
    }

    DeviceFeed Above(SessionDevice upper, DeviceFeed lower) =>
        new(upper.Name, upper.Profile, lower.Pass, AcceptPosition) { Pair = lower.Pair };

    /// <remarks>A calibration that the user names now replaces those made in the field too.</remarks>
    void Act(long arrival, OperatorAction action)
    {
        if (action.Kind != ActionKind.Calibrate || !layers.GivesRig("calibration"))
            walk.Actions = walk.Actions.With(SurveyTime(arrival), action);
        if (action.Kind == ActionKind.Interpret)
            survey.Interpret(
                layers.GivesProcessing("layering") ? null : action.Layering,
                layers.GivesProcessing("targets") ? null : action.Targets);
        if (positions.Act(SurveyTime(arrival), action))
            Release(arrival);
        LastActed = arrival;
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
        if (source.Pass?.Rig.IsBaseStation == true || source.Name != (positionSource ?? source.Name)
            || !positions.Prefers(message, Seconds(arrival)))
            return;
        LastPosition = (message, arrival);
        if (!positions.Add(source.Profile, message, Seconds(arrival)))
            return;
        positionSource = source.Name;
        Release(arrival);
    }
}
