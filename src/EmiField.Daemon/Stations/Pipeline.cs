using System.Threading.Channels;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Stations;

/// <summary>Feeds a live survey with a session's entries, on a thread of its own: first those on disk, then the new ones.</summary>
/// <remarks>When its queue is full, or feeding fails, it stops and says so. A picture with holes in it would look right.</remarks>
internal sealed class Pipeline : IDisposable
{
    /// <summary>Hours of an instrument and a receiver, in about 100 MB.</summary>
    const int MostWaitingEntries = 500_000;

    readonly Channel<Entry> queue = Channel.CreateBounded<Entry>(new BoundedChannelOptions(MostWaitingEntries) { SingleReader = true });
    volatile bool disposed;

    public Pipeline(SessionSettings settings, IEnumerable<Entry> history, LiveOutput output)
    {
        var survey = new Processing.Surveys.Survey(settings.Processing);
        (Feed, Live) = (new(survey, SettingsLayers.None), new(survey, output));
        new Thread(() => Run(history, output)) { Name = "feed", IsBackground = true }.Start();
    }

    public RecordingFeed Feed { get; }

    public LiveSurvey Live { get; }

    public bool IsCatchingUp { get; private set; } = true;

    /// <summary>Why it has stopped.</summary>
    public string? Failure { get; private set; }

    /// <summary>Never waits.</summary>
    public void Add(Entry entry)
    {
        if (!queue.Writer.TryWrite(entry) && queue.Writer.TryComplete())
            Failure ??= "Processing has fallen too far behind.";
    }

    /// <summary>No more entries will come. Those that wait are fed, and then the survey is settled.</summary>
    public void End() => queue.Writer.TryComplete();

    public void Dispose()
    {
        disposed = true;
        End();
        Live.Dispose();
    }

    void Run(IEnumerable<Entry> history, LiveOutput output)
    {
        try
        {
            Feed.AcceptAll(history.TakeWhile(_ => !disposed));
            while (!disposed && queue.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult())
            {
                while (queue.Reader.TryRead(out var entry))
                    Feed.Accept(entry);
                IsCatchingUp = false;
                Live.Advance();
            }

            Feed.End();
            IsCatchingUp = false;
            if (Failure is null)
                Live.End();
        }
        catch (Exception error)
        {
            // Whatever goes wrong here, recording must go on.
            Failure = Failures.Describe(error);
            queue.Writer.TryComplete();
            output.Failed(error);
        }
    }
}
