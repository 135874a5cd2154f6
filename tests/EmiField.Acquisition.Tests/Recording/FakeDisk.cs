using EmiField.Acquisition.Recording;

namespace EmiField.Acquisition.Tests.Recording;

/// <summary>A disk that keeps only what was synced, and that can fill up or hang.</summary>
internal sealed class FakeDisk
{
    readonly Lock gate = new();
    readonly List<Segment> segments = [];

    /// <summary>Thrown by every write while it is set.</summary>
    public Exception? WriteFailure { get; set; }

    /// <summary>A sync keeps the data and reports failure all the same.</summary>
    public bool SyncFails { get; set; }

    /// <summary>A sync returns when this has completed.</summary>
    public Task Answering { get; set; } = Task.CompletedTask;

    public ISegmentFile Open()
    {
        lock (gate)
        {
            segments.Add(new(this));
            return segments[^1];
        }
    }

    /// <summary>Writes out what a power cut at this moment would leave.</summary>
    public SessionReader AfterPowerCut(string folder)
    {
        lock (gate)
        {
            foreach (var (index, segment) in segments.Index())
                File.WriteAllBytes(Path.Combine(folder, SegmentNames.Of(index + 1)), [.. segment.Bytes.Take(segment.Synced)]);
        }
        return new(folder);
    }

    sealed class Segment(FakeDisk disk) : ISegmentFile
    {
        public List<byte> Bytes { get; } = [];

        public int Synced { get; private set; }

        public void Write(byte[] bytes)
        {
            lock (disk.gate)
                Bytes.AddRange(disk.WriteFailure is { } failure ? throw failure : bytes);
        }

        public void Sync()
        {
            disk.Answering.Wait();
            lock (disk.gate)
                Synced = Bytes.Count;
            if (disk.SyncFails)
                throw new IOException("Input/output error");
        }

        public void Dispose()
        {
        }
    }
}
