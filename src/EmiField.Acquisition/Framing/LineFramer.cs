using System.Globalization;
using System.Text;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Framing;

/// <summary>Frames of text that end in a given character, and may have a start mark and a checksum.</summary>
internal sealed class LineFramer(LineFormat format) : IFramer
{
    readonly byte[] buffer = new byte[IFramer.LongestFrame];
    int length;
    bool started;
    bool overflowed;

    public string Text { get; private set; } = "";

    public bool InFrame => started || length > 0;

    public FrameEnd Push(byte value)
    {
        if (format.Start is [var mark] && value == mark)
        {
            var cut = Cut();
            started = true;
            return cut;
        }
        if (format.End.Contains((char)value))
            return End(whole: !overflowed && (started || format.Start is null));
        if (!InFrame && value is (byte)'\r' or (byte)'\n')
            return FrameEnd.None;

        // An endless line is reported as it comes, or the operator would be shown nothing.
        var end = length == buffer.Length ? Cut() : FrameEnd.None;
        overflowed |= end != FrameEnd.None;
        buffer[length++] = value;
        return end;
    }

    /// <summary>With no checksum, a line that lacks its end may lack digits too.</summary>
    public FrameEnd Cut() => End(whole: false);

    FrameEnd End(bool whole)
    {
        var line = Encoding.Latin1.GetString(buffer, 0, length);
        var mark = started ? format.Start : "";
        (length, started, overflowed) = (0, false, false);
        if (string.IsNullOrWhiteSpace(line))
            return FrameEnd.None;
        var body = whole ? WithoutChecksum(line) : null;
        Text = body ?? mark + line;
        return body is null ? FrameEnd.Damaged : FrameEnd.Intact;
    }

    /// <summary>Null if the checksum fails.</summary>
    string? WithoutChecksum(string line)
    {
        if (format.Checksum == Checksum.None)
            return line;
        if (line.Length < 3 || !byte.TryParse(line.AsSpan(line.Length - 2), NumberStyles.AllowHexSpecifier, null, out var stated))
            return null;
        var body = line[^3] == '*' ? line[..^3] : line[..^2];
        return stated == (byte)body.Aggregate(0, (sum, letter) => format.Checksum == Checksum.Xor ? sum ^ letter : sum + letter)
            ? body
            : null;
    }
}
