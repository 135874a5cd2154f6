namespace EmiField.Processing.Export.Tables;

internal static class CsvText
{
    /// <summary>Empty if it is not known.</summary>
    public static string Number(double value, string format) => double.IsFinite(value) ? value.ToString(format) : "";

    /// <summary>A user's text as one cell, which a spreadsheet will not take for a formula.</summary>
    public static string Cell(string text)
    {
        var safe = text.TrimStart() is ['=' or '+' or '-' or '@', ..] && !double.TryParse(text, out _) ? "'" + text : text;
        return safe.Any(",;\"\t\r\n".Contains) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
