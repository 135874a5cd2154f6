using System.Text.RegularExpressions;

namespace EmiField.Acquisition.Tables;

/// <summary>Which column of a DualEM table or CMD export holds what. An absent one is -1.</summary>
/// <param name="X">Easting, or longitude if <paramref name="Geographic"/>.</param>
/// <param name="Coils">The conductivity and in-phase column of each input, as a profile names it.</param>
internal sealed partial record SurveyColumns(
    bool Geographic, int X, int Y, int Elevation, int Time, int Hdop, IReadOnlyDictionary<string, (int Conductivity, int InPhase)> Coils)
{
    /// <summary>Null unless the headings name a position and at least one coil pair.</summary>
    public static SurveyColumns? Recognise(string[] headings)
    {
        // Case, blanks and punctuation vary between firmware versions and spreadsheets: Cond.1 [mS/m] is Cond1.[mS/m].
        string[] names = [.. headings.Select(heading => string.Concat(heading.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant())];
        var coils = Inputs(Conductivity())
            .Join(Inputs(InPhase()), column => column.Input, column => column.Input, (first, second) => (first.Input, Columns: (first.Index, second.Index)))
            .DistinctBy(coil => coil.Input)
            .ToDictionary(coil => coil.Input, coil => coil.Columns);
        var (x, y) = (Find("X", "XM", "EASTING", "EASTINGM"), Find("Y", "YM", "NORTHING", "NORTHINGM"));
        var geographic = x < 0 || y < 0;
        if (geographic)
            (x, y) = (Find("LONGITUDE", "LON"), Find("LATITUDE", "LAT"));
        return coils.Count == 0 || x < 0 || y < 0
            ? null
            : new(geographic, x, y, Find("Z", "ZM", "ALTITUDE", "ELEVATION"), Find("T", "TIME", "TIMES", "TIMESECONDS"), Find("DOP", "HDOP"), coils);

        int Find(params string[] spellings) => Array.FindIndex(names, spellings.Contains);

        IEnumerable<(string Input, int Index)> Inputs(Regex pattern) =>
            from column in names.Index()
            let match = pattern.Match(column.Item)
            where match.Success
            select (match.Groups["input"].Value, column.Index);
    }

    [GeneratedRegex(@"^((?<input>(HCP|PRP)[H1-9])QP|COND(?<input>\d+)(MSM)?)$")]
    private static partial Regex Conductivity();

    [GeneratedRegex(@"^((?<input>(HCP|PRP)[H1-9])IP|INPH(?<input>\d+)(PPT)?)$")]
    private static partial Regex InPhase();
}
