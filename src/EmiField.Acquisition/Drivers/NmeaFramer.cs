using System.Globalization;
using System.Text;

namespace EmiField.Acquisition.Drivers;

/// <summary>Cuts <c>$...*HH</c> sentences out of a byte stream and checks them, however the stream is split.</summary>
/// <remarks>Every <c>$</c> starts afresh and the checksum ends a sentence, as real links lose line ends.</remarks>
internal sealed class NmeaFramer
{
    /// <summary>The standard allows 82 bytes, and receivers send over 100.</summary>
    public const int LongestSentence = 1024;

    readonly byte[] buffer = new byte[LongestSentence];
    int length;
    int star = -1;
    bool started;

    /// <summary>The text of the frame that just ended: between <c>$</c> and <c>*</c> if it is intact.</summary>
    public string Text { get; private set; } = "";

    /// <summary>Whether a sentence has begun and not yet ended.</summary>
    public bool InSentence => started;

    public FrameEnd Push(byte value)
    {
        if (value is (byte)'$' or < 0x20 or > 0x7E || length == LongestSentence)
        {
            // Text with no start is a sentence that lost it if it ends in a checksum. Otherwise it is a banner or binary.
            var damaged = started || (star > 0 && star == length - 3 && value is (byte)'\r' or (byte)'\n' or (byte)'$');
            return End(damaged ? FrameEnd.Damaged : FrameEnd.None, length, value == '$');
        }
        if (value == '*' && star < 0)
            star = length;
        buffer[length++] = value;
        if (!started || star < 0 || length < star + 3)
            return FrameEnd.None;
        return ChecksumHolds() ? End(FrameEnd.Intact, star, false) : End(FrameEnd.Damaged, length, false);
    }

    bool ChecksumHolds()
    {
        var sum = 0;
        foreach (var value in buffer.AsSpan(0, star))
            sum ^= value;
        return star > 0 && byte.TryParse(buffer.AsSpan(star + 1, 2), NumberStyles.AllowHexSpecifier, null, out var stated) && stated == sum;
    }

    FrameEnd End(FrameEnd end, int textLength, bool startsNext)
    {
        if (end != FrameEnd.None)
            Text = Encoding.ASCII.GetString(buffer, 0, textLength);
        (length, star, started) = (0, -1, startsNext);
        return end;
    }
}

internal enum FrameEnd
{
    None,
    Intact,
    Damaged,
}
