namespace EmiField.Acquisition.Recording;

/// <summary>Reads a session: a folder of numbered segments, or one segment alone.</summary>
internal sealed class SessionReader
{
    readonly string[] segments;
    readonly List<Damage> damage = [];
    readonly List<string> unclosed = [];

    public SessionReader(string path)
    {
        segments = Directory.Exists(path) ? SegmentsIn(path)
            : File.Exists(path) ? [path]
            : throw new InputException($"{path} does not exist. Check the path.");
        if (segments.Length > 0)
            return;
        var inner = Directory.EnumerateDirectories(path).Order().LastOrDefault(folder => SegmentsIn(folder).Length > 0);
        var hint = inner is null ? "with its .mcap files" : $"such as {inner}";
        throw new InputException($"{path} holds no recording. Give one session's folder, {hint}.");
    }

    /// <summary>What could not be read, as far as reading has gone.</summary>
    public IReadOnlyList<Damage> Damage => damage;

    /// <summary>The segments read so far that do not end as a clean stop leaves them.</summary>
    public IReadOnlyList<string> Unclosed => unclosed;

    /// <summary>In order. Hidden files are passed over, as macOS leaves one beside each file that it copies to a stick.</summary>
    public static string[] SegmentsIn(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*.mcap", new EnumerationOptions())
            .OrderBy(SegmentNames.NumberOf).ThenBy(file => file, StringComparer.Ordinal),
    ];

    /// <summary>Whether a path is a recording rather than a survey file.</summary>
    public static bool Recognises(string path) => Directory.Exists(path) || path.EndsWith(".mcap", StringComparison.OrdinalIgnoreCase)
        || Mcap.Magic.SequenceEqual(InputFile.Start(path, Mcap.Magic.Length));

    public IEnumerable<Entry> Entries()
    {
        damage.Clear();
        unclosed.Clear();

        // Chunks whose sync failed are written again at the start of the next segment, and may have survived in both.
        HashSet<(long, uint)> chunkStarts = [];
        Entry? last = null;
        foreach (var segment in segments)
        {
            using var file = InputFile.Open(segment);
            var reader = new SegmentReader(file, Path.GetFileName(segment), damage.Add);
            Entry? repeatsUpTo = null;
            foreach (var chunk in reader.Chunks().Where(chunk => chunk.Count > 0))
            {
                if (!chunkStarts.Add((chunk[0].Time, chunk[0].Sequence)))
                    repeatsUpTo = last;
                foreach (var entry in chunk.Where(entry => !(entry.Sequence <= repeatsUpTo?.Sequence && entry.Time <= repeatsUpTo.Time)))
                    yield return last = entry;
            }
            if (!reader.Closed)
                unclosed.Add(Path.GetFileName(segment));
        }
    }
}
