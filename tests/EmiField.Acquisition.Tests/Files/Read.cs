using EmiField.Acquisition.Files;

namespace EmiField.Acquisition.Tests.Files;

/// <summary>A survey file, read to its end.</summary>
internal sealed record Read(SurveyFile File, List<Row> Rows, List<string> Warnings)
{
    public List<Row> Readings => Rows.FindAll(row => row.Values is not null);

    public static Read Of(string path, string? columns = null)
    {
        List<string> warnings = [];
        var file = FileFormats.Open(path, columns);
        return new(file, [.. file.Rows(warnings.Add)], warnings);
    }

    /// <summary>The name says nothing, so the format must be told from the content.</summary>
    public static Read OfBytes(byte[] bytes, string? columns = null)
    {
        using var scratch = new Scratch();
        System.IO.File.WriteAllBytes(scratch["survey"], bytes);
        return Of(scratch["survey"], columns);
    }

    public static Read OfText(string text, string? columns = null) => OfBytes(System.Text.Encoding.UTF8.GetBytes(text), columns);

    /// <summary>Time, position and values of each row.</summary>
    public string[] Summary() =>
    [
        .. Rows.Select(row =>
            $"{row.Time:0.###} {row.Place?.X:0.######} {row.Place?.Y:0.######} {string.Join(" ", row.Values ?? [])}".Trim()),
    ];
}
