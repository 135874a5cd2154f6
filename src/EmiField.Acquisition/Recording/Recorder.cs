namespace EmiField.Acquisition.Recording;

/// <summary>Writes entries to disk on a thread of its own, so that nothing else can delay it and it delays nothing.</summary>
/// <remarks>
/// While the disk fails, entries wait in memory and a new segment is tried now and then. Past <see cref="MostWaitingBytes"/>
/// the newest are dropped and counted.
/// </remarks>
internal sealed class Recorder : IDisposable
{
    /// <summary>Hours of one instrument and one receiver.</summary>
    public const long MostWaitingBytes = 256L << 20;

    /// <summary>About what an entry takes in memory beside its data.</summary>
    const int EntryOverheadBytes = 96;

    static readonly TimeSpan ChunkPeriod = TimeSpan.FromMilliseconds(250);
    static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(2);

    readonly Lock gate = new();
    readonly List<Entry> waiting = [];
    readonly Dictionary<string, ushort> channels = [];
    readonly ManualResetEventSlim stopping = new();
    readonly Thread thread;
    Func<ISegmentFile> openSegment;
    ISegmentFile? segment;
    long waitingBytes;

    public Recorder(Func<ISegmentFile> openSegment)
    {
        this.openSegment = openSegment;
        thread = new(Run) { Name = "recorder", IsBackground = true, Priority = ThreadPriority.AboveNormal };
        thread.Start();
    }

    /// <summary>Why the last write failed, or null while all is well.</summary>
    public string? Failure { get; private set; }

    /// <summary>Bytes of data that are safe on disk.</summary>
    public long SyncedBytes { get; private set; }

    public long DroppedEntries { get; private set; }

    public void Add(Entry entry)
    {
        lock (gate)
        {
            if (waitingBytes >= MostWaitingBytes)
            {
                DroppedEntries++;
                return;
            }
            waiting.Add(entry);
            waitingBytes += entry.Data.Length + EntryOverheadBytes;
        }
    }

    /// <summary>Writes what is waiting and closes the segment. <see cref="Failure"/> then says if that worked.</summary>
    public void Dispose()
    {
        if (!thread.IsAlive)
            return;
        stopping.Set();
        thread.Join();
        stopping.Dispose();
    }

    /// <summary>After <see cref="Dispose"/> has failed, tries another place for what is left. True if that took it.</summary>
    public bool WriteWaitingTo(Func<ISegmentFile> elsewhere)
    {
        openSegment = elsewhere;
        Write(closing: true);
        segment?.Dispose();
        return Failure is null;
    }

    void Run()
    {
        while (!stopping.Wait(Failure is null ? ChunkPeriod : RetryPeriod))
            Write(closing: false);
        Write(closing: true);
        segment?.Dispose();
    }

    void Write(bool closing)
    {
        Entry[] entries;
        lock (gate)
            entries = [.. waiting];
        if (entries.Length == 0 && (!closing || segment is null))
            return;
        try
        {
            if (segment is null)
            {
                segment = openSegment();
                channels.Clear();
                segment.Write(McapEncoder.Start());
            }
            if (entries.Length > 0)
                segment.Write(McapEncoder.Chunk(entries, channels));
            if (closing)
                segment.Write(McapEncoder.End());
            segment.Sync();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Failure = error.Message;
            segment?.Dispose();
            segment = null;
            return;
        }
        var bytes = entries.Sum(entry => (long)entry.Data.Length);
        lock (gate)
        {
            waiting.RemoveRange(0, entries.Length);
            waitingBytes -= bytes + (long)entries.Length * EntryOverheadBytes;
        }
        (SyncedBytes, Failure) = (SyncedBytes + bytes, null);
    }
}
