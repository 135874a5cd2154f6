using EmiField.Acquisition.Recording;

namespace EmiField.Acquisition.Tests.Recording;

/// <summary>Seeded entries, and segments made of them.</summary>
internal static class Samples
{
    public const long Start = 1_780_000_000_000_000_000;

    /// <summary>Random bytes from two devices in turn, ten entries a second.</summary>
    public static Entry[] Entries(int count, int bytes = 24)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(index =>
        {
            var data = new byte[random.Next(1, 2 * bytes)];
            random.NextBytes(data);
            return new Entry(index % 2 == 0 ? "device/meter" : "device/gnss", Start + index * 100_000_000L, (uint)index, data);
        })];
    }

    public static byte[] Segment(IEnumerable<Entry[]> chunks)
    {
        Dictionary<string, ushort> channels = [];
        return [.. McapEncoder.Start(), .. chunks.SelectMany(chunk => McapEncoder.Chunk(chunk, channels)), .. McapEncoder.End()];
    }

    /// <summary>Entries in a form that compares by value.</summary>
    public static string[] Text(IEnumerable<Entry> entries) =>
        [.. entries.Select(entry => $"{entry.Topic} {entry.Time} {entry.Sequence} {Convert.ToHexString(entry.Data)}")];
}
