namespace EmiField.Acquisition.Recording;

/// <summary>The constants of the MCAP subset in <c>docs/recording.md</c>.</summary>
internal static class Mcap
{
    /// <summary>Raised only when an older release could no longer read a recording.</summary>
    public const int FormatVersion = 1;

    /// <summary>The key of each channel's metadata that holds the version, so that every chunk carries it under its CRC.</summary>
    public const string VersionKey = "emifield_format";

    public const byte Header = 0x01;
    public const byte Footer = 0x02;
    public const byte Channel = 0x04;
    public const byte Message = 0x05;
    public const byte Chunk = 0x06;
    public const byte DataEnd = 0x0F;

    /// <summary>An opcode and a 64-bit length.</summary>
    public const int RecordPrefixBytes = 9;

    /// <summary>A chunk's fields before its records: two times, size, CRC, an empty compression name, and size again.</summary>
    public const int ChunkFieldBytes = 40;

    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', (byte)'\r', (byte)'\n'];
}
