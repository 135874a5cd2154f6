using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>Recognises a survey file from its content. A format is one file of this folder and one row of the table here.</summary>
internal static class FileFormats
{
    public const long LargestFileBytes = 1L << 30;

    /// <summary>Each gives null for a file that is not its own. Binary formats come first, and the least marked last.</summary>
    static readonly Func<string, SurveyFile?>[] Readers =
    [
        GeonicsLog.Open,
        GeoplotComposite.Open,
        GemDump.Open,
        DualemMemory.Open,
        DualemUpload.Open,
        SensysExport.Open,
        G858Dump.Open,
        path => SurveyTable.Open(path, ColumnMapping.None),
        Grad601Grid.Open,
    ];

    /// <param name="columns">Makes it a delimited table, and says which column holds what.</param>
    public static SurveyFile Open(string path, string? columns = null)
    {
        using (var file = InputFile.Open(path))
        {
            if (!file.CanSeek || file.Length == 0)
                throw new InputException($"{path} is empty, or is no ordinary file. Export it again.");
            if (file.Length > LargestFileBytes)
                throw new InputException(
                    $"{path} is larger than {LargestFileBytes >> 30} GB. Split it, and give the parts as several inputs.");
        }
        if (columns is not null)
        {
            return SurveyTable.Open(path, ColumnMapping.Parse(columns)) ?? throw new SettingsException(
                $"No line at the top of {path} has the columns of --columns {columns}. Name a position and a reading, "
                    + "as the file spells them.");
        }
        return Readers.Select(open => open(path)).FirstOrDefault(found => found is not null) ?? throw Unknown(path);
    }

    static InputException Unknown(string path) =>
        Recogniser.Of(InputFile.Start(path, 8192)) is [{ Evidence: not Evidence.Unconfirmed } profile, ..]
            ? new($"{path} is a raw capture, which has no arrival times to place readings by. "
                + $"Read it with emifield decode --device {profile.Name}.")
            : new($"{path} is not a recording or a known survey file. A table needs headings like x,y,t,HCP1QP,HCP1IP or "
                + $"easting,northing,time,nT in its first {TextTable.MostTitleLines} lines; name others with --columns.");
}
