namespace EmiField.Acquisition.Recording;

/// <summary>Where a segment's bytes go. Tests stand a failing disk or a power cut in for the real file.</summary>
internal interface ISegmentFile : IDisposable
{
    void Write(byte[] bytes);

    /// <summary>Returns once all that was written would survive a power cut.</summary>
    void Sync();
}

/// <summary>A new segment on disk. An existing one is never opened for writing.</summary>
internal sealed class SegmentFile : ISegmentFile
{
    readonly FileStream file;
    readonly int number;
    long syncedBytes;
    bool hasUnsynced;

    /// <summary>The segment with the next number in a folder, which must exist.</summary>
    public SegmentFile(string folder) : this(folder, SegmentNames.NextNumberIn(folder), "")
    {
    }

    public SegmentFile(string folder, int number, string suffix)
    {
        this.number = number;
        var path = Path.Combine(folder, SegmentNames.Of(number, suffix));
        file = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        FolderSync.Flush(folder);
    }

    /// <summary>The number of the segment that follows. One that kept nothing gives its own back.</summary>
    public int NextNumber => syncedBytes > 0 ? number + 1 : number;

    public void Write(byte[] bytes)
    {
        hasUnsynced = true;
        file.Write(bytes);
    }

    public void Sync()
    {
        file.Flush(flushToDisk: true);

        // Writing to a deleted file succeeds, and keeps nothing.
        if (!File.Exists(file.Name))
            throw new IOException($"{file.Name} has vanished");
        (syncedBytes, hasUnsynced) = (file.Position, false);
    }

    /// <summary>Takes back what was not synced, so that a full disk is left with no torn chunks and no empty files.</summary>
    public void Dispose()
    {
        try
        {
            using (file)
            {
                if (hasUnsynced)
                    file.SetLength(syncedBytes);
            }
            if (syncedBytes == 0)
                File.Delete(file.Name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The disk has gone. The reader copes with what is left on it.
        }
    }
}
