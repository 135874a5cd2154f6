using System.Diagnostics;

namespace EmiField.Acquisition.Recording;

/// <summary>Writes entries to disk on a thread of its own, so that nothing else can delay it and it delays nothing.</summary>
/// <remarks>
/// While the disk fails, entries wait in memory and a new segment is tried every second. Past a bound the newest are dropped
/// and counted.
/// </remarks>
internal sealed class Recorder : IDisposable
{
    /// <summary>A day of one instrument and one receiver.</summary>
    public const long MostWaitingBytes = 256L << 20;

    /// <summary>Well under the 4 GB that a FAT32 stick takes.</summary>
    const long LargestSegmentBytes = 1L << 30;

    /// <summary>A backlog is cut into chunks of about this size, since one flipped bit costs a whole chunk.</summary>
    const int LargestChunkBytes = 256 << 10;

    /// <summary>About what an entry takes in memory beside its data.</summary>
    const int EntryOverheadBytes = 96;

    static readonly TimeSpan ChunkPeriod = TimeSpan.FromMilliseconds(250);
    static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(1);
    static readonly TimeSpan LongestWrite = TimeSpan.FromSeconds(5);

    readonly Lock gate = new();
    readonly Queue<Entry> waiting = [];
    readonly Dictionary<string, ushort> channels = [];
    readonly SemaphoreSlim wake = new(0);
    readonly Func<ISegmentFile> openSegment;
    readonly long mostWaitingBytes;
    readonly long largestSegmentBytes;
    readonly Thread thread;
    ISegmentFile? segment;
    long segmentBytes;
    long waitingBytes;
    long lastProgress = Stopwatch.GetTimestamp();
    volatile string? failure;
    volatile bool closing;
    volatile bool abandoned;

    public Recorder(
        Func<ISegmentFile> openSegment, long mostWaitingBytes = MostWaitingBytes, long largestSegmentBytes = LargestSegmentBytes)
    {
        (this.openSegment, this.mostWaitingBytes, this.largestSegmentBytes) = (openSegment, mostWaitingBytes, largestSegmentBytes);
        thread = new(Run) { Name = "recorder", IsBackground = true, Priority = ThreadPriority.AboveNormal };
        thread.Start();
    }

    /// <summary>Why entries are not reaching the disk, or null while all is well.</summary>
    public string? Failure =>
        failure ?? (thread.IsAlive && Stopwatch.GetElapsedTime(lastProgress) > LongestWrite ? "the disk does not answer" : null);

    /// <summary>Bytes of data that are safe on disk.</summary>
    public long SyncedBytes { get; private set; }

    public long DroppedEntries { get; private set; }

    public void Add(Entry entry)
    {
        lock (gate)
        {
            if (waitingBytes >= mostWaitingBytes)
            {
                DroppedEntries++;
                return;
            }
            waiting.Enqueue(entry);
            waitingBytes += Weight(entry);
        }
    }

    /// <summary>The entries that are not yet safe.</summary>
    public Entry[] Waiting()
    {
        lock (gate)
            return [.. waiting];
    }

    /// <summary>Writes what is waiting and closes the segment. False if that is not done in time; it then goes on trying.</summary>
    public bool Close(TimeSpan patience)
    {
        closing = true;
        wake.Release();
        return thread.Join(patience);
    }

    /// <summary>Stops trying. What is still waiting is not written.</summary>
    public void Abandon()
    {
        abandoned = true;
        wake.Release();
    }

    public void Dispose()
    {
        Close(LongestWrite);
        Abandon();
    }

    static long Weight(Entry entry) => entry.Data.Length + EntryOverheadBytes;

    void Run()
    {
        for (var done = false; !done && !abandoned;)
        {
            wake.Wait(failure is null ? ChunkPeriod : RetryPeriod);
            var isLast = closing;
            try
            {
                WriteWaiting();
                if (isLast)
                    EndSegment();
                (done, failure) = (isLast, null);
            }
            catch (Exception error)
            {
                // Not every failure of a disk is an IOException, and none may end the daemon.
                failure = error.Message;
                DropSegment();
            }
            lastProgress = Stopwatch.GetTimestamp();
        }
        DropSegment();
    }

    void WriteWaiting()
    {
        for (var due = waiting.Count; due > 0 && !abandoned;)
        {
            var entries = NextChunk();
            if (segment is null)
            {
                segment = openSegment();
                channels.Clear();
                Write(McapEncoder.Start());
            }
            Write(McapEncoder.Chunk(entries, channels));
            segment.Sync();
            Release(entries.Length);
            due -= entries.Length;
            if (segmentBytes >= largestSegmentBytes)
                EndSegment();
        }
    }

    Entry[] NextChunk()
    {
        long bytes = 0;
        lock (gate)
            return [.. waiting.TakeWhile(entry => (bytes += Weight(entry)) - Weight(entry) < LargestChunkBytes)];
    }

    void Release(int count)
    {
        lock (gate)
        {
            for (; count > 0; count--)
            {
                var entry = waiting.Dequeue();
                (waitingBytes, SyncedBytes) = (waitingBytes - Weight(entry), SyncedBytes + entry.Data.Length);
            }
        }
        lastProgress = Stopwatch.GetTimestamp();
    }

    void Write(byte[] bytes)
    {
        segment!.Write(bytes);
        segmentBytes += bytes.Length;
    }

    void EndSegment()
    {
        segment?.Write(McapEncoder.End());
        segment?.Sync();
        DropSegment();
    }

    void DropSegment()
    {
        segment?.Dispose();
        (segment, segmentBytes) = (null, 0);
    }
}
