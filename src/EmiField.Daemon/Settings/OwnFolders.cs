using Microsoft.Extensions.Hosting.WindowsServices;

namespace EmiField.Daemon.Settings;

/// <summary>The folders that no setting names.</summary>
internal static class OwnFolders
{
    /// <summary>For what the daemon keeps apart from the sessions.</summary>
    public static string Private => Of(Environment.SpecialFolder.LocalApplicationData);

    /// <summary>Windows starts a service in System32, which is no place for settings and recordings.</summary>
    public static void LeaveSystemFolder()
    {
        if (WindowsServiceHelpers.IsWindowsService())
            Environment.CurrentDirectory = Directory.CreateDirectory(Of(Environment.SpecialFolder.CommonApplicationData)).FullName;
    }

    static string Of(Environment.SpecialFolder root) =>
        Path.Combine(Environment.GetFolderPath(root, Environment.SpecialFolderOption.DoNotVerify), "emifield");
}
