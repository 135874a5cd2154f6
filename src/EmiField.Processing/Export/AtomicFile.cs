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
}
