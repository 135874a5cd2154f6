using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>A Geoplot composite: a <c>.CMD</c> file of quoted headings and a <c>.CMP</c> file of floats. Either may be named.</summary>
internal static class GeoplotComposite
{
    const float Dummy = 2047.5f;

    public static SurveyFile? Open(string path)
    {
        // The floats have no mark of their own, so they alone are known by name.
        var isData = path.EndsWith(".cmp", StringComparison.OrdinalIgnoreCase);
        var header = isData ? InputFile.Beside(path, ".cmd") ?? throw Alone(path, ".CMD") : path;
        string[] lines = [.. TextLines.Of(header).Take(18).Select(line => line.Text.Trim().Trim('"'))];
        if (lines.Length < 11 || WalkedGrid.Azimuth(lines[4]) is not { } azimuth
            || lines[5..9].Select(WalkedGrid.Size).ToArray() is not [{ } length, { } width, { } traverse, { } sample])
        {
            return !isData ? null : throw new InputException(
                $"{header} does not give a direction and four sizes on lines 5 to 9. Copy it again from Geoplot.");
        }
        if (lines.Length == 18 && lines[17].Contains("ohm", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{header} describes a resistance survey. Give a gradiometer's composite, in nT.");
        var data = isData ? path : InputFile.Beside(path, ".cmp") ?? throw Alone(path, ".CMP");
        var (needed, found) = (sizeof(float) * Math.Round(length / sample) * Math.Round(width / traverse), new FileInfo(data).Length);
        if (found != needed || found > FileFormats.LargestFileBytes)
            throw new InputException($"{data} has {found} bytes, but the grid in its header needs {needed}. Copy both files again.");
        return SurveyFile.OfOneProbe(_ => new WalkedGrid(azimuth, length, width).Rows(Values(data), sample, traverse)) with
        {
            HasTimes = false,

            // Geoscan's FM18, FM36 and FM256 all have half-metre tubes.
            SensorGapM = lines[10].StartsWith("FM", StringComparison.OrdinalIgnoreCase) ? 0.5 : null,
        };
    }

    static InputException Alone(string path, string other) =>
        new($"{path} is half of a Geoplot composite. Put its {other} file beside it.");

    static IEnumerable<double> Values(string path)
    {
        using var reader = new BinaryReader(InputFile.Open(path));
        for (var left = reader.BaseStream.Length / sizeof(float); left > 0; left--)
            yield return reader.ReadSingle() is var value && value != Dummy ? value : double.NaN;
    }
}
