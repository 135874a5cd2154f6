using System.Globalization;

namespace EmiField.Acquisition.Tables;

/// <summary>A delimited text file as people save it: with any usual delimiter, and titles above the headings.</summary>
internal sealed class TextTable
{
    public const int MostTitleLines = 50;

    /// <summary>A blank stands for any run of white space. It comes last, as headings may hold blanks.</summary>
    static readonly char[] Delimiters = ['\t', ';', ',', '|', ' '];

    readonly string path;
    readonly int firstLine;
    readonly char delimiter;

    TextTable(string path, int firstLine, char delimiter, string[] headings) =>
        (this.path, this.firstLine, this.delimiter, Headings) = (path, firstLine, delimiter, headings);

    /// <summary>In a table with no headings, the cells of its first row.</summary>
    public string[] Headings { get; }

    /// <summary>The table under the first line that passes as headings, or null if none does.</summary>
    /// <remarks>If that line is mostly values it is also the first row.</remarks>
    public static TextTable? Find(string path, Func<string[], bool> areHeadings) => (
        from line in TextLines.Of(path).Take(MostTitleLines)
        from delimiter in Delimiters
        let cells = Split(line.Text, delimiter)
        where areHeadings(cells)
        let isRow = 2 * cells.Count(IsValue) > cells.Length
        select new TextTable(path, line.Number + (isRow ? 0 : 1), delimiter, cells)).FirstOrDefault();

    /// <summary>Whether a cell is a number, time or angle rather than a heading.</summary>
    public static bool IsValue(string cell) => cell is [not ((>= 'A' and <= 'Z') or (>= 'a' and <= 'z')), ..]
        && cell.Any(char.IsAsciiDigit) && cell.Count(char.IsAsciiLetter) <= 2;

    /// <summary>Each row that is not blank, with its line number. Cells are trimmed, and a row may be short.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows() =>
        from line in TextLines.Of(path)
        where line.Number >= firstLine
        let cells = Split(line.Text, delimiter)
        where Array.Exists(cells, cell => cell.Length > 0)
        select (line.Number, cells);

    /// <summary>The cells of a line of a file with no headings, whichever delimiter it was saved with. Empty cells are left out.</summary>
    public static string[] Words(string line)
    {
        // Commas beside blanks or tabs are decimal ones, unless there are decimal points too.
        var commasDelimit = !line.Contains(';')
            && (line.Contains('.') || line.Contains(", ") || !line.AsSpan().Trim().ContainsAny(' ', '\t'));
        char[] delimiters = commasDelimit ? [' ', '\t', ';', '|', '"', ','] : [' ', '\t', ';', '|', '"'];
        return line.Replace('\u00A0', ' ').Split(delimiters, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    /// <summary>A finite number, with a decimal point or a decimal comma, and with its thousands grouped or not.</summary>
    public static double? Number(string cell)
    {
        if (double.TryParse(cell, NumberStyles.Float, null, out var value))
            return double.IsFinite(value) ? value : null;
        var (point, comma) = (cell.LastIndexOf('.'), cell.LastIndexOf(','));
        var grouping = point < 0 || comma < 0 ? ' ' : point > comma ? ',' : '.';
        var plain = string.Concat(
            cell.Where((letter, at) => !((letter == grouping || letter is '\'' or '\u00A0' or '\u202F') && EndsGroup(at))));
        return double.TryParse(plain.Replace(',', '.').Replace('\u2212', '-'), NumberStyles.Float, null, out value)
            && double.IsFinite(value)
            ? value
            : null;

        bool EndsGroup(int at) => at == 0 || cell.Skip(at + 1).TakeWhile(char.IsAsciiDigit).Count() == 3;
    }

    /// <summary>A quote counts only round a whole cell, so that a note about a 6" pipe swallows nothing.</summary>
    static string[] Split(string line, char delimiter)
    {
        var parts = delimiter == ' ' ? line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) : line.Split(delimiter);
        var cells = new List<string>(parts.Length);
        for (var part = 0; part < parts.Length; part++)
        {
            var cell = parts[part].Trim();
            if (cell.StartsWith('"') && (cell.Length == 1 || !cell.EndsWith('"'))
                && Array.FindIndex(parts, part + 1, later => later.Contains('"')) is > 0 and var closing)
            {
                (cell, part) = (string.Join(delimiter, parts[part..(closing + 1)]).Trim(), closing);
            }
            cells.Add(cell is ['"', .., '"'] ? cell[1..^1].Trim() : cell);
        }
        return [.. cells];
    }
}
