using System.Text;
using System.Text.Unicode;

namespace EmiField.Acquisition.Tables;

/// <summary>The lines of a text file in any usual encoding and with any line end. All text files are read through here.</summary>
internal static class TextLines
{
    public const int LongestLine = 65_536;

    /// <summary>Each line that is not blank, with its number.</summary>
    public static IEnumerable<(int Number, string Text)> Of(string path)
    {
        using var reader = Open(path);
        var buffer = new char[2 * LongestLine];
        var (start, end, number, last) = (0, 0, 1, '\0');
        while (true)
        {
            var length = buffer.AsSpan(start, end - start).IndexOfAny('\r', '\n');
            if ((length < 0 ? end - start : length) > LongestLine)
                throw new InputException($"{path}, line {number}: a line is longer than {LongestLine} characters. Give a text table.");
            if (length < 0)
            {
                Array.Copy(buffer, start, buffer, 0, end - start);
                (start, end) = (0, end - start);
                var count = reader.Read(buffer, end, buffer.Length - end);
                if (count == 0 && end == 0)
                    yield break;
                if (count == 0)
                    buffer[end++] = '\n';
                end += count;
                continue;
            }

            // Joined files leave byte-order marks inside, and DOS programs end with Ctrl-Z.
            var text = buffer.AsSpan(start, length).Trim("\uFEFF\u001A\0");
            var secondHalfOfLineEnd = length == 0 && last == '\r' && buffer[start] == '\n';
            (last, start) = (buffer[start + length], start + length + 1);
            if (!text.IsWhiteSpace())
                yield return (number, text.ContainsAnyInRange('\uFF01', '\uFF5E') ? Narrowed(text.ToString()) : text.ToString());
            number += secondHalfOfLineEnd ? 0 : 1;
        }
    }

    /// <summary>East Asian keyboards type full-width twins of the ASCII characters.</summary>
    static string Narrowed(string text) =>
        string.Concat(text.Select(letter => letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter));

    /// <summary>Headings and numbers are ASCII, so every 8-bit code page can be read as Latin-1.</summary>
    static StreamReader Open(string path)
    {
        var start = InputFile.Start(path, 4096).AsSpan();
        var encoding = start switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(start[..(start.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]) ? Encoding.UTF8 : Encoding.Latin1,
        };
        return new(InputFile.Open(path), encoding, detectEncodingFromByteOrderMarks: true);
    }
}
