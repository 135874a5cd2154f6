using System.IO.Ports;

namespace EmiField.Acquisition.Links;

/// <summary>The serial ports of this machine.</summary>
internal static class PortList
{
    public const string StableNames = "/dev/serial/by-id";

    /// <summary>The USB and Bluetooth ports, by the names that survive being plugged in again where there are such.</summary>
    /// <remarks>Linux lists built-in ports (<c>ttyS</c>) whether or not they exist, so those must be named.</remarks>
    public static IReadOnlyList<string> Present() =>
        [.. SerialPort.GetPortNames().Where(name => !name.StartsWith("/dev/ttyS", StringComparison.Ordinal))
            .Select(name => StableName(name, StableNames)).Distinct().Order()];

    /// <summary>The name of a USB port that follows its adapter, whichever number that gets; otherwise the given one.</summary>
    public static string StableName(string port, string folder) =>
        (Directory.Exists(folder) ? Directory.GetFiles(folder).Order().FirstOrDefault(link => AreSame(link, port)) : null) ?? port;

    public static bool AreSame(string first, string second) => Target(first) == Target(second);

    /// <summary>The port that a name leads to, through any symbolic links.</summary>
    public static string Target(string port)
    {
        try
        {
            return (Path.IsPathRooted(port) ? File.ResolveLinkTarget(port, returnFinalTarget: true)?.FullName : null) ?? port;
        }
        catch (IOException)
        {
            return port;
        }
    }
}
