namespace EmiField.Processing.Export;

/// <summary>A file to write.</summary>
/// <param name="File">Its path under the results' folder, with forward slashes.</param>
/// <param name="Write">Given the whole path. It may run on any thread.</param>
internal sealed record Output(string File, Action<string> Write)
{
    public static Output Text(string file, string content) => new(file, path => AtomicFile.WriteText(path, text => text.Write(content)));
}
