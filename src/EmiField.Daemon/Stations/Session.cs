using EmiField.Acquisition;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Stations;

/// <summary>Reads a set of devices into a journal, which feeds the disks first and the pipeline second.</summary>
internal sealed class Session : IDisposable
{
    /// <summary>So that any stretch of a damaged recording can be decoded.</summary>
    static readonly TimeSpan SettingsPeriod = TimeSpan.FromMinutes(1);

    readonly CancellationTokenSource stop = new();
    readonly Journal journal;
    readonly Timer repeatSettings;
    readonly LinkView[] links;
    readonly Task reading;
    long lastAction;

    /// <param name="folder">Null to monitor without recording.</param>
    public Session(SessionSettings settings, SessionFolder? folder, string? mirror, LiveOutput output)
    {
        Settings = settings;

        // The reader lists the segments now, before the recorder adds one.
        var history = folder is not null && SessionReader.SegmentsIn(folder.Path).Length > 0
            ? new SessionReader(folder.Path).Entries()
            : [];
        Pipeline = new(settings, history, output);
        Disks = folder is null ? null : new(folder, mirror);
        journal = Disks is null ? new(Pipeline.Add) : new(Disks.Add, Pipeline.Add);
        Write(Entry.SettingsTopic, settings);
        repeatSettings = new(_ => Write(Entry.SettingsTopic, settings), null, SettingsPeriod, SettingsPeriod);
        links = [.. settings.Devices.Select(device => new LinkView(device, null, journal.Now, null))];
        reading = Task.WhenAll(settings.Devices.Select((device, index) => Task.Run(() => Read(device, index))));
    }

    public SessionSettings Settings { get; }

    public SessionDisks? Disks { get; }

    public Pipeline Pipeline { get; }

    public bool IsClosed { get; private set; }

    public long Now => journal.Now;

    public IReadOnlyList<LinkView> Links => IsClosed ? [] : [.. links];

    public void Record(OperatorAction action)
    {
        lastAction = journal.Now;
        Write(Entry.ActionTopic, action);
    }

    /// <summary>The feed, once it has taken in all the actions so far. A command that builds on the one before needs that.</summary>
    public RecordingFeed CurrentFeed() =>
        SpinWait.SpinUntil(() => !Pipeline.IsCatchingUp && Pipeline.Feed.LastActed >= lastAction, TimeSpan.FromSeconds(3))
            ? Pipeline.Feed
            : throw new InputException(Pipeline.Failure ?? "The survey is still being rebuilt. Try again in a moment.");

    /// <summary>Stops reading and closes the recording. The picture then settles in the background.</summary>
    public void Close()
    {
        if (IsClosed)
            return;
        stop.Cancel();
        reading.Wait(TimeSpan.FromSeconds(1.5));
        repeatSettings.Dispose();
        Write(Entry.EventTopic, new SessionEvent(SessionEvent.Closed));
        Disks?.Dispose();
        Pipeline.End();
        IsClosed = true;
    }

    public void Dispose()
    {
        Close();
        Pipeline.Dispose();
        stop.Dispose();
    }

    void Write<T>(string topic, T content) => journal.Write(topic, Json.Bytes(content));

    Task Read(SessionDevice device, int index)
    {
        var topic = Entry.DevicePrefix + device.Name;
        var listener = new LinkListener(
            bytes =>
            {
                journal.Write(topic, bytes);
                links[index] = links[index] with { LastBytes = new(journal.Now, bytes) };
            },
            bytes => journal.Write(Entry.SentPrefix + device.Name, bytes),
            state =>
            {
                var kind = state.Connected ? SessionEvent.Connected : SessionEvent.Disconnected;
                Write(Entry.EventTopic, new SessionEvent(kind, device.Name, state.Problem));
                links[index] = links[index] with { State = state };
            });
        return new DeviceLink(LinkAddress.Parse(device.Port, device.Profile.Baud), device.Profile, listener).RunAsync(stop.Token);
    }
}
