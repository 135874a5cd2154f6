using System.IO.Hashing;
using EmiField.Acquisition.Recording;

namespace EmiField.Acquisition.Tests.Recording;

public class DamagedSegmentTests
{
    /// <summary>A chunk's two times, which no CRC covers and the reader does not use.</summary>
    const int TimesFrom = 9, TimesTo = 25;

    const int CrcAt = 33, RecordsAt = 49;

    static readonly Entry[][] Chunks = [.. Samples.Entries(24).Chunk(4)];
    static readonly byte[] Whole = Samples.Segment(Chunks);

    /// <summary>Where each chunk starts, and where the last one ends.</summary>
    static readonly int[] Edges =
        [.. Enumerable.Range(0, Chunks.Length + 1).Select(count => Samples.Segment(Chunks[..count]).Length - McapEncoder.End().Length)];

    [Fact]
    public void A_segment_cut_at_any_byte_gives_every_whole_chunk()
    {
        for (var length = 0; length <= Whole.Length; length++)
            AssertGivesIntactChunks(Whole[..length]);
        Figures.Report($"{Whole.Length} bytes in {Chunks.Length} chunks");
    }

    [Fact]
    public void A_tail_zeroed_from_any_byte_gives_every_whole_chunk()
    {
        for (var length = 0; length <= Whole.Length; length++)
            AssertGivesIntactChunks([.. Whole[..length], .. new byte[Whole.Length - length + 512]]);
    }

    [Fact]
    public void Any_one_flipped_bit_costs_its_own_chunk_at_most()
    {
        for (var bit = 0; bit < 8 * Whole.Length; bit++)
            AssertGivesIntactChunks(Flipped([bit]));
    }

    [Fact]
    public void Many_flipped_bits_give_no_wrong_data()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 2000; trial++)
            AssertGivesIntactChunks(Flipped(Enumerable.Range(0, random.Next(2, 20)).Select(_ => random.Next(8 * Whole.Length))));
    }

    [Fact]
    public void Damage_is_reported_with_its_place()
    {
        List<Damage> damage = [];
        Read(Flipped([8 * (Edges[2] + 100)]), damage);
        Assert.Equal([new("segment", Edges[2], Edges[3] - Edges[2])], damage);
    }

    [Fact]
    public void A_later_format_is_refused_rather_than_misread()
    {
        var chunk = McapEncoder.Chunk(Chunks[0], []);
        chunk[chunk.AsSpan().IndexOf("emifield_format"u8) + Mcap.VersionKey.Length + sizeof(int)] = (byte)'9';
        Assert.Contains("has format 9", Assert.Throws<InputException>(() => Read(WithCrc(chunk), [])).Message);
    }

    [Fact]
    public void A_record_of_impossible_length_under_a_good_crc_is_refused()
    {
        var chunk = McapEncoder.Chunk(Chunks[0], []);
        BitConverter.GetBytes(-(long)Mcap.RecordPrefixBytes).CopyTo(chunk, RecordsAt + 1);
        Assert.Throws<InputException>(() => Read(WithCrc(chunk), []));
    }

    static byte[] WithCrc(byte[] chunk)
    {
        Crc32.Hash(chunk.AsSpan(RecordsAt)).CopyTo(chunk, CrcAt);
        return chunk;
    }

    static byte[] Flipped(IEnumerable<int> bits)
    {
        byte[] file = [.. Whole];
        foreach (var bit in bits)
            file[bit / 8] ^= (byte)(1 << bit % 8);
        return file;
    }

    static string[] Read(byte[] file, List<Damage> damage) =>
        Samples.Text(new SegmentReader(new MemoryStream(file), "segment", damage.Add).Chunks().SelectMany(chunk => chunk));

    static void AssertGivesIntactChunks(byte[] file)
    {
        const int compressionNameLength = 37;
        var intact = Chunks.Where((_, chunk) => Edges[chunk + 1] <= file.Length && Enumerable.Range(0, Edges[chunk + 1] - Edges[chunk])
            .Where(at => at is (< TimesFrom or >= TimesTo) and (< compressionNameLength or >= compressionNameLength + sizeof(int)))
            .All(at => file[Edges[chunk] + at] == Whole[Edges[chunk] + at]));
        Assert.Equal(Samples.Text(intact.SelectMany(chunk => chunk)), Read(file, []));
    }
}
