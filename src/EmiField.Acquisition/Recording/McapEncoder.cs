using System.IO.Hashing;
using System.Text;

namespace EmiField.Acquisition.Recording;

/// <summary>The bytes of a segment: its start, any number of chunks, and its end.</summary>
internal static class McapEncoder
{
    public static byte[] Start() => Bytes(file =>
    {
        file.Write(Mcap.Magic);
        Record(file, Mcap.Header, header =>
        {
            Text(header, "");
            Text(header, "emifield");
        });
    });

    /// <summary>A chunk repeats the channels that it uses, so that it can be read when those before it are lost.</summary>
    /// <param name="channels">The segment's channel ids, to which new topics are added.</param>
    public static byte[] Chunk(IReadOnlyList<Entry> entries, Dictionary<string, ushort> channels)
    {
        var records = Bytes(inner =>
        {
            foreach (var topic in entries.Select(entry => entry.Topic).Distinct())
            {
                channels.TryAdd(topic, (ushort)(channels.Count + 1));
                Record(inner, Mcap.Channel, channel => Channel(channel, channels[topic], topic));
            }
            foreach (var entry in entries)
                Record(inner, Mcap.Message, message => Message(message, channels[entry.Topic], entry));
        });
        return Bytes(file => Record(file, Mcap.Chunk, chunk =>
        {
            chunk.Write(entries[0].Time);
            chunk.Write(entries[^1].Time);
            chunk.Write((long)records.Length);
            chunk.Write(Crc32.HashToUInt32(records));
            Text(chunk, "");
            chunk.Write((long)records.Length);
            chunk.Write(records);
        }));
    }

    /// <summary>An end with no summary section; its zero offsets and CRCs mean "not given".</summary>
    public static byte[] End() => Bytes(file =>
    {
        Record(file, Mcap.DataEnd, end => end.Write(new byte[4]));
        Record(file, Mcap.Footer, footer => footer.Write(new byte[20]));
        file.Write(Mcap.Magic);
    });

    static void Channel(BinaryWriter channel, ushort id, string topic)
    {
        const ushort noSchema = 0;
        channel.Write(id);
        channel.Write(noSchema);
        Text(channel, topic);
        Text(channel, topic.Contains('/') ? "application/octet-stream" : "json");
        Prefixed(channel, Bytes(metadata =>
        {
            Text(metadata, Mcap.VersionKey);
            Text(metadata, Mcap.FormatVersion.ToString());
        }));
    }

    static void Message(BinaryWriter message, ushort channel, Entry entry)
    {
        message.Write(channel);
        message.Write(entry.Sequence);
        message.Write(entry.Time);
        message.Write(entry.Time);
        message.Write(entry.Data);
    }

    static void Record(BinaryWriter output, byte opcode, Action<BinaryWriter> write)
    {
        var content = Bytes(write);
        output.Write(opcode);
        output.Write((long)content.Length);
        output.Write(content);
    }

    static void Text(BinaryWriter output, string text) => Prefixed(output, Encoding.UTF8.GetBytes(text));

    static void Prefixed(BinaryWriter output, byte[] content)
    {
        output.Write(content.Length);
        output.Write(content);
    }

    static byte[] Bytes(Action<BinaryWriter> write)
    {
        using var memory = new MemoryStream();
        using var writer = new BinaryWriter(memory);
        write(writer);
        return memory.ToArray();
    }
}
