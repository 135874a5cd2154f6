using System.Text.RegularExpressions;

namespace EmiField.Acquisition.Files;

/// <summary>Which column of a table holds what. An absent one is -1.</summary>
/// <param name="names">The headings, as <see cref="ColumnMapping.Plain"/> gives them.</param>
internal sealed partial class SurveyColumns(string[] names)
{
    static readonly string[] Eastings = ["EASTING", "EASTINGM", "EAST", "X", "XM"];
    static readonly string[] Northings = ["NORTHING", "NORTHINGM", "NORTH", "Y", "YM"];
    static readonly string[] Longitudes = ["LONGITUDE", "LON", "LONG", "LOND", "LONGITUDEDEG"];
    static readonly string[] Latitudes = ["LATITUDE", "LAT", "LATD", "LATITUDEDEG"];
    static readonly string[] Elevations = ["ELEVATION", "ELEVATIONM", "ALTITUDE", "ALTITUDEM", "ALTM", "Z", "ZM"];
    static readonly string[] Times =
        ["HHMMSS", "TIMEHHMMSS", "TIME", "T", "TS", "TIMES", "TIMESECONDS", "GPSTIME", "TIMESTAMP", "DATETIME"];
    static readonly string[] Dilutions = ["HDOP", "DOP"], Lines = ["LINE"];
    static readonly string[] Fields =
        ["NT", "FIELD", "FIELDNT", "TOTALFIELD", "TOTALFIELDNT", "TMI", "MAG", "GRADIENT", "GRADIENTNT", "READING"];
    static readonly string[] Lowers = ["LOWER", "LOWERNT", "BOTTOM", "BOTTOMRDG"], Uppers = ["UPPER", "UPPERNT", "TOP", "TOPRDG"];

    static readonly string[][] Roles =
        [[.. Eastings, .. Longitudes], [.. Northings, .. Latitudes], Elevations, Times, Dilutions, Lines, Fields, Lowers, Uppers];

    public bool Geographic => (Find(Eastings) < 0 || Find(Northings) < 0) && Find(Longitudes) >= 0 && Find(Latitudes) >= 0;

    /// <summary>Easting or longitude. Without GNSS, the DualEM app has only the positions of lines and of stations on them.</summary>
    public int X => Find(Geographic ? Longitudes : [.. Eastings, "LINEPOSITION"]);

    public int Y => Find(Geographic ? Latitudes : [.. Northings, "STATIONPOSITION"]);

    public int Elevation => Find(Elevations);

    public int Time => Find(Times);

    /// <summary>Whether times are digits with no colons.</summary>
    public bool TimeIsPacked => Time >= 0 && names[Time].EndsWith("HHMMSS", StringComparison.Ordinal);

    public int Hdop => Find(Dilutions);

    public int Line => Find(Lines);

    /// <summary>The gradient between a lower and an upper sensor, in nT/m.</summary>
    public int Gradient => Find("VRTGRAD");

    /// <summary>The conductivity and in-phase column of each coil pair, under the name that profiles give it.</summary>
    public IReadOnlyList<(string Input, int Conductivity, int InPhase)> Coils { get; } =
    [
        .. Inputs(names, Conductivity())
            .Join(Inputs(names, InPhase()), one => one.Input, two => two.Input, (one, two) => (one.Input, one.Index, two.Index))
            .DistinctBy(coil => coil.Input),
    ];

    public bool IsPair => Find(Lowers) >= 0 && Find(Uppers) >= 0;

    /// <summary>The column of each magnetic probe, lowest or leftmost first.</summary>
    public int[] Probes => IsPair ? [Find(Lowers), Find(Uppers)]
        : Find("NT1") >= 0 ? [.. Enumerable.Range(1, names.Length).Select(probe => Find($"NT{probe}")).TakeWhile(column => column >= 0)]
        : Find([.. Fields, .. Lowers, .. Uppers]) is >= 0 and var only ? [only] : [];

    public bool HasPositions => X >= 0 && Y >= 0;

    /// <summary>A survey has positions and readings. A base station has only times and a field.</summary>
    public bool AreEnough =>
        HasPositions ? Coils.Count + Probes.Length > 0 : Time >= 0 && Probes.Length == 1 && names.Count(name => name != "") <= 4;

    public static bool IsKnown(string name) =>
        Roles.Any(role => role.Contains(name)) || Conductivity().IsMatch(name) || InPhase().IsMatch(name) || NumberedProbe().IsMatch(name);

    /// <summary>Whether two headings claim the same role.</summary>
    public static bool AreRivals(string first, string second) =>
        first == second || Roles.Any(role => role.Contains(first) && role.Contains(second));

    int Find(params string[] spellings) =>
        spellings.Select(spelling => Array.IndexOf(names, spelling)).FirstOrDefault(index => index >= 0, -1);

    static IEnumerable<(string Input, int Index)> Inputs(string[] names, Regex pattern)
    {
        var isEm31 = names.Contains("APPCOND") || names.Contains("QV1");
        return from column in names.Index()
               let match = pattern.Match(column.Item)
               where match.Success
               let length = match.Groups["length"].Value is "12" && match.Groups["coil"].Success ? "H" : match.Groups["length"].Value
               let coil = match.Groups["coil"].Value switch { "" => "", ['H', ..] => "HCP", _ => "PRP" }
               select (isEm31 ? "EM31" : length == "" ? "1" : coil + length, column.Index);
    }

    // In order: merged DualEM tables, its CSV with positions, its app (where 1/2m has become 12M), CMD exports, and EM31 tables.
    [GeneratedRegex(@"^((?<coil>HCP|PRP)(?<length>[H1-9])QP(MSM)?|(?<coil>[HP])(?<length>[H1-9])MSM"
        + @"|(?<length>12|[1-9])M(?<coil>HCP|PRP)ECAMSM|COND(?<length>\d*)(MSM)?|APPCOND|QV1)$")]
    private static partial Regex Conductivity();

    [GeneratedRegex(@"^((?<coil>HCP|PRP)(?<length>[H1-9])IP(PPT)?|(?<coil>[HP])(?<length>[H1-9])PPT"
        + @"|(?<length>12|[1-9])M(?<coil>HCP|PRP)INPHASEPPT|INPH(ASE)?(?<length>\d*)(PPT)?|IV1)$")]
    private static partial Regex InPhase();

    [GeneratedRegex(@"^NT\d+$")]
    private static partial Regex NumberedProbe();
}
