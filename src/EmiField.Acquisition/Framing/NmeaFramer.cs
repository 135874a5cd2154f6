using System.Globalization;
using System.Text;

namespace EmiField.Acquisition.Framing;

/// <summary>Frames of the form <c>$...*HH</c>, amid any other bytes.</summary>
/// <remarks>Every <c>$</c> starts afresh and the checksum ends a sentence, as real links lose line ends.</remarks>
/// <param name="constantChecksum">A value that passes too: Leica's pseudo-GGA always ends in <c>*99</c>.</param>
internal sealed class NmeaFramer(byte? constantChecksum = null) : IFramer
{
    readonly byte[] buffer = new byte[IFramer.LongestFrame];
    int length;
    int star = -1;

    public string Text { get; private set; } = "";

    public bool InFrame { get; private set; }

    /// <summary>Binary frames hold <c>$</c> bytes too, and those are no damage.</summary>
    bool LooksLikeSentence => length >= 6
        ? buffer.AsSpan(0, length).Contains((byte)',') || StartsWithCapitals
        : length >= 3 && StartsWithCapitals;

    bool StartsWithCapitals => !buffer.AsSpan(0, 3).ContainsAnyExceptInRange((byte)'A', (byte)'Z');

    public FrameEnd Push(byte value)
    {
        if (value is (byte)'$' or < 0x20 or > 0x7E || length == buffer.Length)
        {
            // Text with no start is a sentence that lost it if it ends in a checksum. Otherwise it is a banner or binary.
            var damaged = LooksLikeSentence && (InFrame || (star == length - 3 && value is (byte)'\r' or (byte)'\n' or (byte)'$'));
            return End(damaged ? FrameEnd.Damaged : FrameEnd.None, length, value == '$');
        }
        if (value == '*' && star < 0)
            star = length;
        buffer[length++] = value;
        if (!InFrame || star < 0 || length < star + 3)
            return FrameEnd.None;
        return ChecksumHolds()
            ? End(FrameEnd.Intact, star, false)
            : End(LooksLikeSentence ? FrameEnd.Damaged : FrameEnd.None, length, false);
    }

    public FrameEnd Cut() => Push((byte)'\n');

    bool ChecksumHolds()
    {
        var sum = 0;
        foreach (var value in buffer.AsSpan(0, star))
            sum ^= value;
        return star > 0 && byte.TryParse(buffer.AsSpan(star + 1, 2), NumberStyles.AllowHexSpecifier, null, out var stated)
            && (stated == sum || stated == constantChecksum);
    }

    FrameEnd End(FrameEnd end, int textLength, bool startsNext)
    {
        if (end != FrameEnd.None)
            Text = Encoding.ASCII.GetString(buffer, 0, textLength);
        (length, star, InFrame) = (0, -1, startsNext);
        return end;
    }
}
