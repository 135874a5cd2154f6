namespace EmiField.Acquisition.Recording;

/// <summary>A second copy of a recording. It has the same entries, in chunks and segments of its own.</summary>
internal static class Mirror
{
    const int EntriesInAChunk = 100;

    /// <summary>Adds a segment with the entries that follow the copy's last. A copy that is ahead of the original gets none.</summary>
    public static void CatchUp(string folder, SessionReader original)
    {
        var last = SessionReader.SegmentsIn(folder).Reverse()
            .Select(segment => new SessionReader(segment).Entries().LastOrDefault())
            .FirstOrDefault(entry => entry is not null);
        var missing = last is null
            ? original.Entries()
            : original.Entries().SkipWhile(entry => (entry.Time, entry.Sequence) != (last.Time, last.Sequence)).Skip(1);
        using var segment = new SegmentFile(folder);
        Dictionary<string, ushort> channels = [];
        foreach (var chunk in missing.Chunk(EntriesInAChunk))
        {
            if (channels.Count == 0)
                segment.Write(McapEncoder.Start());
            segment.Write(McapEncoder.Chunk(chunk, channels));
        }
        if (channels.Count == 0)
            return;
        segment.Write(McapEncoder.End());
        segment.Sync();
    }
}
