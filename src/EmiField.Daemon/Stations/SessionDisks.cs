using EmiField.Acquisition.Recording;

namespace EmiField.Daemon.Stations;

/// <summary>The recorders of a session: one in its folder, and one in the mirror if there is any.</summary>
internal sealed class SessionDisks : IDisposable
{
    const long LowDiskBytes = 500L << 20;

    /// <summary>A dead USB stick can block a write for minutes, and must not hold up a stop.</summary>
    static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(2);

    readonly Recorder main;
    readonly Recorder? mirror;
    readonly Timer spaceWatch;

    public SessionDisks(SessionFolder folder, string? mirrorRoot)
    {
        Folder = folder;
        main = new(() => new SegmentFile(folder.Path));

        // A stick that is pulled out leaves no folder, and making one would put the copy on the laptop's own disk.
        mirror = mirrorRoot is null ? null : new(() => Directory.Exists(mirrorRoot)
            ? new SegmentFile(Path.Combine(mirrorRoot, Path.GetFileName(folder.Path)))
            : throw new IOException($"{mirrorRoot} is not there"));
        spaceWatch = new(_ => FreeBytes = Free(folder.Path), null, TimeSpan.Zero, TimeSpan.FromSeconds(2));
    }

    public SessionFolder Folder { get; }

    public long? FreeBytes { get; private set; }

    public long RecordedBytes => main.SyncedBytes;

    /// <summary>Where the entries went that the disk would not take before the survey closed.</summary>
    public string? RescuedTo { get; private set; }

    public void Add(Entry entry)
    {
        main.Add(entry);
        mirror?.Add(entry);
    }

    public IEnumerable<Alarm> Alarms()
    {
        if (RescuedTo is not null)
            yield return new("recording", AlarmLevel.Alarm, $"The end of the survey could not be written. It is in {RescuedTo}; copy it into the survey's folder.");
        else if (main.Failure is { } failure)
            yield return new("recording", AlarmLevel.Alarm, $"Recording has failed ({failure}). Readings wait in memory: free the disk, and do not switch off.");
        if (main.DroppedEntries > 0)
            yield return new("recording", AlarmLevel.Alarm, $"{main.DroppedEntries} pieces of data were lost while the disk failed.");
        if (mirror?.Failure is { } why)
            yield return new("mirror", AlarmLevel.Warning, $"The mirror is not being written ({why}). It catches up when it is back.");
        if (FreeBytes < LowDiskBytes)
            yield return new("disk", AlarmLevel.Warning, $"Only {FreeBytes >> 20} MB are free on the disk.");
    }

    public void Dispose()
    {
        spaceWatch.Dispose();
        var copying = Task.Run(() => mirror?.Dispose());
        main.Dispose();
        if (main.Failure is not null)
            Rescue();
        copying.Wait(LongestClose);
        try
        {
            Folder.MarkClosed();
        }
        catch (Exception error) when (Failures.IsForeseen(error))
        {
            // The mark stays on a disk that has failed, and the next launch carries the survey on.
        }

        Folder.Dispose();
    }

    static long? Free(string path)
    {
        try
        {
            return new DriveInfo(path).AvailableFreeSpace;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    void Rescue()
    {
        var folder = Path.Combine(Path.GetTempPath(), $"emifield-rescued-{Path.GetFileName(Folder.Path)}-{Environment.ProcessId}");
        if (main.WriteWaitingTo(() => new SegmentFile(folder, firstNumber: 9001)))
            RescuedTo = folder;
    }
}
