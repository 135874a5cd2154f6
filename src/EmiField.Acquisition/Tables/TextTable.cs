using System.Text;
using System.Text.Unicode;
using nietras.SeparatedValues;

namespace EmiField.Acquisition.Tables;

/// <summary>A delimited text file as people save it: any usual encoding, line end and delimiter, with titles above the headings.</summary>
internal sealed class TextTable
{
    const int MostTitleLines = 50;

    static readonly char[] Delimiters = ['\t', ';', ',', '|'];

    readonly string path;
    readonly int headingLine;
    readonly char delimiter;

    TextTable(string path, int headingLine, char delimiter, string[] headings) =>
        (this.path, this.headingLine, this.delimiter, Headings) = (path, headingLine, delimiter, headings);

    public string[] Headings { get; }

    /// <summary>The table under the first line that passes as headings, or null if none does.</summary>
    public static TextTable? Find(string path, Func<string[], bool> areHeadings)
    {
        using var reader = OpenText(path);
        for (var number = 1; number <= MostTitleLines && reader.ReadLine() is { } line; number++)
        {
            var delimiter = Delimiters.MaxBy(candidate => line.Count(character => character == candidate));
            string[] headings = [.. line.Split(delimiter).Select(heading => heading.Trim().Trim('"').Trim())];
            if (areHeadings(headings))
                return new(path, number, delimiter, headings);
        }
        return null;
    }

    /// <summary>Each row that is not blank, with its line number. Cells are trimmed, and a row may be short.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows()
    {
        var text = OpenText(path);
        for (var skipped = 0; skipped < headingLine; skipped++)
            text.ReadLine();

        // A lone quote, as in a note about a 6" pipe, must not swallow the lines after it.
        using var reader = Sep.New(delimiter)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, DisableQuotesParsing = true })
            .From(text);
        while (reader.MoveNext())
        {
            var cells = Cells(reader.Current);
            if (cells.Any(cell => cell.Length > 0))
                yield return (headingLine + reader.Current.LineNumberFrom, cells);
        }
    }

    /// <summary>A finite number, with a decimal point or a decimal comma.</summary>
    public static double? Number(string cell) =>
        double.TryParse(cell.Replace(',', '.').Replace('\u2212', '-'), System.Globalization.NumberStyles.Float, null, out var value) && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A quoted cell that held the delimiter, such as "1,5", is put together again.</summary>
    string[] Cells(SepReader.Row row)
    {
        var cells = new List<string>(row.ColCount);
        for (var column = 0; column < row.ColCount; column++)
        {
            var cell = row[column].Span.Trim().ToString();
            while (cell.StartsWith('"') && (cell.Length == 1 || !cell.EndsWith('"')) && column + 1 < row.ColCount)
                cell += delimiter + row[++column].Span.TrimEnd().ToString();
            cells.Add(cell.Trim('"').Trim());
        }
        return [.. cells];
    }

    /// <summary>Headings and numbers are ASCII, so every 8-bit code page can be read as Latin-1.</summary>
    static StreamReader OpenText(string path)
    {
        var file = InputFile.Open(path);
        var start = new byte[4096];
        var sample = start.AsSpan(0, file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        file.Position = 0;
        var encoding = sample switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(sample[..(sample.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)]) ? Encoding.UTF8 : Encoding.Latin1,
        };
        return new(file, encoding, detectEncodingFromByteOrderMarks: true);
    }
}
