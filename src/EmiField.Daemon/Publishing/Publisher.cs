using EmiField.Acquisition;
using EmiField.Daemon.Mqtt;
using EmiField.Daemon.Stations;
using EmiField.Processing.Gridding;
using EmiField.Processing.Live;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;
using Serilog;

namespace EmiField.Daemon.Publishing;

/// <summary>Publishes a station's topics, each at its own pace, and logs what the operator would want to look up later.</summary>
internal sealed class Publisher(IReadOnlyList<IBroker> brokers, ILogger log)
{
    const int MostSoundingsAtOnce = 40;

    static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);

    readonly Dictionary<string, byte[]> sent = [];
    HashSet<(string, string?)> raised = [];
    string? recording;

    public void Located(SurveyState state, int pass, int first, int end)
    {
        foreach (var message in SoundingMessage.Of(state, pass, Math.Max(first, end - MostSoundingsAtOnce), end))
            Publish("sounding", message, retain: false);
    }

    public void Drawn(Picture picture, TileKey tile, uint revision, TilePlanes planes)
    {
        foreach (var (index, layer) in picture.Layers.All.Index())
        {
            for (var level = 0; level < TileMessage.Levels; level++)
            {
                byte[]? payload = null;
                foreach (var broker in brokers.Where(broker => broker.Wants(layer.Name, level)))
                    broker.Publish(
                        TileMessage.Topic(layer.Name, level, tile),
                        payload ??= TileMessage.Encode(picture.Epoch, revision, tile, level, planes[index]));
            }
        }
    }

    public Task RunAsync(Func<StationView> view, Jobs jobs, CancellationToken stop)
    {
        var (track, sources) = (new TrackMessage(), new SourcesMessage());
        return Task.WhenAll(
            RepeatAsync(Tick, () => Status(view(), jobs), stop),
            RepeatAsync(4 * Tick, () => Retain("manifest", ManifestMessage.Of(view().Live)), stop),
            RepeatAsync(Tick / 5, () => Retain("sources", sources.News(view().Live)), stop),
            RepeatAsync(8 * Tick, () => Retain("track", track.Of(view().Live)), stop),
            RepeatAsync(8 * Tick, () => Retain("drift", new { Curves = DriftTrace.AllOf(view().Live?.State) }), stop));
    }

    Task RepeatAsync(TimeSpan period, Action publish, CancellationToken stop) => Task.Run(
        async () =>
        {
            using var timer = new PeriodicTimer(period);
            string? fault = null;
            do
            {
                try
                {
                    publish();
                }
                catch (Exception error)
                {
                    if (fault != error.Message)
                        log.Error(error, "A topic could not be published. Recording is not affected.");
                    fault = error.Message;
                }
            }
            while (await timer.WaitForNextTickAsync(stop));
        },
        stop);

    void Status(StationView view, Jobs jobs)
    {
        Alarm[] alarms = [.. Alarms.Of(view).OrderBy(alarm => alarm.Level)];
        Publish(Topics.Status, Json.Bytes(StatusMessage.Of(view, jobs.All, alarms)), retain: true);
        var folder = view.State is StationState.Recording or StationState.Paused ? view.Folder : null;
        if (folder != recording)
            log.Information(folder is null ? "Closed {Folder}" : "Recording to {Folder}", folder ?? recording);
        foreach (var alarm in alarms.Where(alarm => !raised.Contains((alarm.Code, alarm.Device))))
            log.Warning("{Message}", alarm.Message);
        (recording, raised) = (folder, [.. alarms.Select(alarm => (alarm.Code, alarm.Device))]);
    }

    /// <summary>Publishes a message unless it is the one that the brokers hold.</summary>
    public void Retain(string topic, object? message)
    {
        if (message is null)
            return;
        var payload = Json.Bytes(message);
        lock (sent)
        {
            if (sent.TryGetValue(topic, out var last) && last.AsSpan().SequenceEqual(payload))
                return;
            sent[topic] = payload;
        }

        Publish(topic, payload, retain: true);
    }

    void Publish(string topic, byte[] payload, bool retain)
    {
        foreach (var broker in brokers)
            broker.Publish(topic, payload, retain);
    }
}
