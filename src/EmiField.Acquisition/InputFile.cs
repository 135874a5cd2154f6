namespace EmiField.Acquisition;

/// <summary>Opens a file that the user named, even while another program is writing it.</summary>
internal static class InputFile
{
    const int LongestText = 1 << 22;

    /// <summary>The whole of a small file, such as settings or a profile.</summary>
    public static string Text(string path)
    {
        using var reader = new StreamReader(Open(path));
        var (text, block) = (new System.Text.StringBuilder(), new char[4096]);
        for (int count; (count = reader.Read(block)) > 0;)
        {
            if (text.Append(block, 0, count).Length > LongestText)
                throw new SettingsException($"{path} is larger than {LongestText >> 20} MB, which no settings are. Check the path.");
        }
        return text.ToString();
    }

    /// <summary>At most so many of its first bytes.</summary>
    public static byte[] Start(string path, int count)
    {
        using var file = Open(path);
        var start = new byte[count];
        return start[..file.ReadAtLeast(start, count, throwOnEndOfStream: false)];
    }

    /// <summary>The file of the same name with another extension, in small letters or capitals, if there is one.</summary>
    public static string? Beside(string path, string extension) =>
        Array.Find([Path.ChangeExtension(path, extension), Path.ChangeExtension(path, extension.ToUpperInvariant())], File.Exists);

    public static FileStream Open(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path} does not exist. Check the path.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException(
                Directory.Exists(path) ? $"{path} is a folder. Give a file." : $"{path} may not be read. Check its permissions.");
        }
    }
}
