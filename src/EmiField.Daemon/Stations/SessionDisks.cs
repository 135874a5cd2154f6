using EmiField.Acquisition.Recording;
using EmiField.Daemon.Settings;

namespace EmiField.Daemon.Stations;

/// <summary>The recorders of a session: one in its folder, and one in the mirror if there is any.</summary>
/// <remarks>A folder that has gone is waited for. Made again, it would lie on another disk and be hidden when its own returns.</remarks>
internal sealed class SessionDisks : IDisposable
{
    /// <summary>A dead USB stick can block a write for minutes, and must not hold up a stop.</summary>
    static readonly TimeSpan LongestClose = TimeSpan.FromSeconds(2);

    static readonly TimeSpan LongestRescue = TimeSpan.FromSeconds(1.5);

    readonly PeriodicTimer spaceWatch = new(TimeSpan.FromSeconds(2));
    readonly Recorder main;
    readonly Recorder? mirror;
    readonly int firstNumber;
    SessionReader? unmirrored;
    SegmentFile? latest;
    string? rescuedTo;
    bool isClosed;
    bool mirrorIsShort;

    public SessionDisks(SessionFolder folder, string? mirrorRoot)
    {
        (Folder, firstNumber) = (folder, SegmentNames.NextNumberIn(folder.Path));
        unmirrored = SessionReader.SegmentsIn(folder.Path).Length > 0 ? new(folder.Path) : null;
        main = new(() => latest = new SegmentFile(folder.Path));
        mirror = mirrorRoot is null ? null : new(() => OpenMirror(mirrorRoot));
        _ = Task.Run(WatchSpaceAsync);
    }

    public SessionFolder Folder { get; }

    public long? FreeBytes { get; private set; }

    public long RecordedBytes => main.SyncedBytes;

    /// <summary>Whether the survey has been closed and its end is still only in memory.</summary>
    public bool IsUnsaved => isClosed && rescuedTo is null && !main.Close(TimeSpan.Zero);

    string Name => Path.GetFileName(Folder.Path);

    public void Add(Entry entry)
    {
        main.Add(entry);
        mirror?.Add(entry);
    }

    public IEnumerable<Alarm> Alarms(int lowDiskMb)
    {
        if (rescuedTo is not null)
            yield return Recording($"The end of the survey could not be written. It is in {rescuedTo}; copy it into the survey's folder.");
        else if (main.Failure is { } failure)
            yield return Recording($"Recording has failed ({failure}). Readings wait in memory: mend the disk, and do not switch off.");
        if (main.DroppedEntries > 0)
            yield return Recording($"{main.DroppedEntries} pieces of data were lost while the disk failed.");
        if (mirrorIsShort || mirror?.DroppedEntries > 0)
            yield return new("mirror", AlarmLevel.Warning, "The mirror lacks part of the survey. Copy the survey's folder to it.");
        else if (mirror?.Failure is { } why)
            yield return new("mirror", AlarmLevel.Warning, $"The mirror is not being written ({why}). It catches up when it is back.");
        if (FreeBytes >> 20 < lowDiskMb)
            yield return new("disk", AlarmLevel.Warning, $"Only {FreeBytes >> 20} MB are free on the disk.");

        static Alarm Recording(string message) => new("recording", AlarmLevel.Alarm, message);
    }

    /// <summary>What the disk does not take goes to another. Failing that, the recorder tries for as long as the daemon lives.</summary>
    public void Dispose()
    {
        spaceWatch.Dispose();
        var mirrored = Task.Run(() => mirror?.Close(LongestClose) ?? true);
        if (main.Close(LongestClose) || Rescue())
            Folder.MarkClosed();
        if (!mirrored.Result)
            mirrorIsShort = true;
        mirror?.Abandon();
        Folder.Dispose();
        isClosed = true;
    }

    SegmentFile OpenMirror(string root)
    {
        var folder = Directory.Exists(root) ? Path.Combine(root, Name) : throw new IOException($"{root} is not there");
        Directory.CreateDirectory(folder);
        FolderSync.Flush(root);
        try
        {
            if (Interlocked.Exchange(ref unmirrored, null) is { } earlier)
                Mirror.CatchUp(folder, earlier);
        }
        catch (Exception error) when (Failures.IsForeseen(error))
        {
            // The fault may be the main disk's, and then the mirror is needed most.
            mirrorIsShort = true;
        }
        return new(folder);
    }

    async Task WatchSpaceAsync()
    {
        do
        {
            try
            {
                FreeBytes = new DriveInfo(Folder.Path).AvailableFreeSpace;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                FreeBytes = null;
            }
        }
        while (await spaceWatch.WaitForNextTickAsync());
    }

    bool Rescue()
    {
        var (folder, number) = (Path.Combine(OwnFolders.Private, "rescued", Name), latest?.NextNumber ?? firstNumber);
        var rescue = new Recorder(() => new SegmentFile(Directory.CreateDirectory(folder).FullName, number, "-rescued"));
        Array.ForEach(main.Waiting(), rescue.Add);
        rescuedTo = rescue.Close(LongestRescue) ? folder : null;
        (rescuedTo is null ? rescue : main).Abandon();
        return rescuedTo is not null;
    }
}
