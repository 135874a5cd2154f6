using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace EmiField.Acquisition.Recording;

/// <summary>A stretch of a segment's file that holds no intact chunk.</summary>
internal sealed record Damage(string Segment, long Offset, long Bytes);

/// <summary>Reads every intact chunk of one segment, whatever has happened to the rest of it.</summary>
/// <remarks>A chunk is believed if its three lengths agree and its CRC holds. After anything else the search moves on a byte.</remarks>
internal sealed class SegmentReader(Stream file, string name, Action<Damage> report)
{
    const int HeadBytes = Mcap.RecordPrefixBytes + Mcap.ChunkFieldBytes;

    readonly long length = file.Length;
    readonly byte[] head = new byte[HeadBytes];

    /// <summary>Whether the segment ends as a clean stop leaves it. Known once the chunks have been read.</summary>
    public bool Closed { get; private set; }

    public IEnumerable<List<Entry>> Chunks()
    {
        byte[] start = McapEncoder.Start(), end = McapEncoder.End();
        long understood = Holds(0, start) ? start.Length : 0;
        for (var offset = understood; offset + HeadBytes <= length; offset++)
        {
            if (RecordsAt(offset) is not { } records)
                continue;
            if (offset > understood)
                report(new(name, understood, offset - understood));
            understood = offset + HeadBytes + records.Length;
            offset = understood - 1;
            yield return Entries(records);
        }
        Closed = length - end.Length >= understood && Holds(length - end.Length, end);
        var rest = length - understood - (Closed ? end.Length : 0);
        if (rest > 0)
            report(new(name, understood, rest));
    }

    string Text(BinaryReader reader) => Encoding.UTF8.GetString(Bytes(reader, reader.ReadInt32()));

    /// <summary>A length that the chunk cannot hold was not written by us, whatever its CRC says.</summary>
    byte[] Bytes(BinaryReader reader, long count) =>
        count >= 0 && count <= reader.BaseStream.Length - reader.BaseStream.Position ? reader.ReadBytes((int)count) : throw Foreign();

    bool Holds(long offset, byte[] expected)
    {
        var found = new byte[expected.Length];
        file.Position = offset;
        return found.AsSpan(0, file.ReadAtLeast(found, found.Length, throwOnEndOfStream: false)).SequenceEqual(expected);
    }

    byte[]? RecordsAt(long offset)
    {
        file.Position = offset;
        if (file.ReadByte() != Mcap.Chunk)
            return null;
        file.ReadExactly(head, 1, HeadBytes - 1);
        var size = BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(41));
        if (size <= 0 || size > Math.Min(Array.MaxLength, length - offset - HeadBytes)
            || BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(1)) != size + Mcap.ChunkFieldBytes
            || BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(25)) != size)
        {
            return null;
        }
        var records = new byte[size];
        file.ReadExactly(records);
        return Crc32.HashToUInt32(records) == BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(33)) ? records : null;
    }

    List<Entry> Entries(byte[] records)
    {
        const int messageFieldBytes = 22;
        List<Entry> entries = [];
        Dictionary<ushort, string> topics = [];
        using var reader = new BinaryReader(new MemoryStream(records));
        while (reader.BaseStream.Position < records.Length)
        {
            var opcode = reader.ReadByte();
            var size = reader.ReadInt64();
            var next = reader.BaseStream.Position + size;
            if (size < 0 || size > records.Length)
                throw Foreign();
            if (opcode == Mcap.Channel)
            {
                topics[reader.ReadUInt16()] = Topic(reader);
            }
            else if (opcode == Mcap.Message)
            {
                var topic = topics.GetValueOrDefault(reader.ReadUInt16()) ?? throw Foreign();
                var (sequence, time, _) = (reader.ReadUInt32(), reader.ReadInt64(), reader.ReadInt64());
                entries.Add(new(topic, time, sequence, Bytes(reader, size - messageFieldBytes)));
            }
            reader.BaseStream.Position = next;
        }
        return entries;
    }

    string Topic(BinaryReader channel)
    {
        var (_, topic, _) = (channel.ReadUInt16(), Text(channel), Text(channel));
        if (channel.ReadInt32() == 0 || Text(channel) != Mcap.VersionKey || !int.TryParse(Text(channel), out var version))
            throw Foreign();
        return version <= Mcap.FormatVersion
            ? topic
            : throw new InputException($"{name} has format {version}, and this release reads up to {Mcap.FormatVersion}. Update EmiField.");
    }

    InputException Foreign() => new($"{name} is an MCAP file that EmiField did not write. Give a session folder from --sessions.");
}
