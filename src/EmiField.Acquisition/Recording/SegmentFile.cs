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

    /// <summary>Makes the folder if need be, and in it the segment with the next number.</summary>
    public SegmentFile(string folder, int firstNumber = 1)
    {
        Directory.CreateDirectory(folder);
        var number = SessionReader.SegmentsIn(folder).Length + firstNumber;
        while (File.Exists(Path.Combine(folder, SessionReader.SegmentName(number))))
            number++;
        file = new(Path.Combine(folder, SessionReader.SegmentName(number)), FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    public void Write(byte[] bytes) => file.Write(bytes);

    public void Sync()
    {
        file.Flush(flushToDisk: true);

        // Writing to a deleted file succeeds, and keeps nothing.
        if (!File.Exists(file.Name))
            throw new IOException($"{file.Name} has vanished");
    }

    public void Dispose() => file.Dispose();
}
