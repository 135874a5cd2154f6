using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>
/// Says which column holds what: <c>easting=X_m,northing=Y_m,nt=4</c>. It works by giving columns the headings that are known.
/// </summary>
/// <param name="Entries">A known heading, and the file's own heading or the column's number from one.</param>
internal sealed record ColumnMapping(IReadOnlyList<(string Role, string Column)> Entries)
{
    public static readonly ColumnMapping None = new([]);

    public static ColumnMapping Parse(string text) => new([.. text.Split(',').Select(entry =>
        entry.Split('=', StringSplitOptions.TrimEntries) is [var role, { Length: > 0 } column] && SurveyColumns.IsKnown(Plain(role))
            ? (Plain(role), column)
            : throw new SettingsException($"columns (--columns) has '{entry}'. Write ROLE=HEADING or ROLE=NUMBER, where a role is easting, "
                + "northing, latitude, longitude, elevation, time, line, nt, lower, upper, nt1, cond1, inph1, "
                + "hcp1qp, hcp1ip and so on."))]);

    /// <summary>Case, blanks and punctuation vary between firmware and spreadsheets: <c>Cond.1 [mS/m]</c> is <c>Cond1.[mS/m]</c>.</summary>
    public static string Plain(string heading) => string.Concat(heading.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();

    /// <summary>The plain headings after the mapping, or null if a column that it names is not there.</summary>
    public string[]? Apply(string[] headings)
    {
        string[] own = [.. headings.Select(Plain)];
        string[] names = [.. own.Select(name => Entries.Any(entry => SurveyColumns.AreRivals(entry.Role, name)) ? "" : name)];
        var byNumber = Entries.All(entry => int.TryParse(entry.Column, out _));
        foreach (var (role, column) in Entries)
        {
            var index = int.TryParse(column, out var number) ? number - 1 : Array.IndexOf(own, Plain(column));

            // Where columns are only numbered, the first row must be told from titles and headings.
            if (index < 0 || index >= names.Length || (byNumber && !TextTable.IsValue(headings[index])))
                return null;
            names[index] = role;
        }
        return names;
    }
}
