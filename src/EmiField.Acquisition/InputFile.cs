namespace EmiField.Acquisition;

/// <summary>Opens a file that the user named, even while another program is writing it.</summary>
internal static class InputFile
{
    public static string Text(string path)
    {
        using var reader = new StreamReader(Open(path));
        return reader.ReadToEnd();
    }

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
            throw new InputException(Directory.Exists(path) ? $"{path} is a folder. Give a file." : $"{path} may not be read. Check its permissions.");
        }
    }
}
