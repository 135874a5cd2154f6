using System.Text;

namespace EmiField.Processing.Export;

/// <summary>Writes a file under another name and renames it when it is whole, so that none is ever seen half written.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<string> writeTo)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var partial = path + ".partial";
        try
        {
            writeTo(partial);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public static void WriteBytes(string path, Action<Stream> write) => Write(path, partial =>
    {
        using var file = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16);
        write(file);
    });

    /// <summary>UTF-8 with no mark, and line feeds.</summary>
    public static void WriteText(string path, Action<TextWriter> write) => WriteBytes(path, file =>
    {
        using var text = new StreamWriter(file, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        write(text);
    });
}
