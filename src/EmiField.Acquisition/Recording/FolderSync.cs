using System.Runtime.InteropServices;
using System.Text;

namespace EmiField.Acquisition.Recording;

/// <summary>Makes a folder's list of names survive a power cut. On Unix, syncing a new file does not promise that.</summary>
internal static class FolderSync
{
    /// <remarks>Some file systems refuse, and then nothing more can be done.</remarks>
    public static void Flush(string folder)
    {
        const int readOnly = 0;
        if (!OperatingSystem.IsWindows() && open(Encoding.UTF8.GetBytes(folder + '\0'), readOnly) is >= 0 and var descriptor)
            _ = fsync(descriptor) + close(descriptor);
    }

    [DllImport("libc")]
    static extern int open(byte[] path, int flags);

    [DllImport("libc")]
    static extern int fsync(int descriptor);

    [DllImport("libc")]
    static extern int close(int descriptor);
}
