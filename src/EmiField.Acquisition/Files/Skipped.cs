namespace EmiField.Acquisition.Files;

/// <summary>Counts what could not be read in a file, for one warning that names the first.</summary>
/// <param name="what">What was done, in the plural: "lines could not be read and were left out".</param>
internal sealed class Skipped(string path, string what = "lines could not be read and were left out")
{
    int count;
    string first = "";

    public void Add(string text, int line, string? heading = null)
    {
        if (count++ == 0)
            first = $"'{text[..Math.Min(text.Length, 60)]}'{(heading is null ? "" : $" under {heading}")} on line {line}";
    }

    public void Report(Action<string> warn)
    {
        if (count > 0)
            warn($"{Path.GetFileName(path)}: {count} {what}; the first is {first}.");
    }
}
