using System.Buffers.Text;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using EmiField.Acquisition;
using EmiField.Daemon.Settings;

namespace EmiField.Daemon.Access;

internal enum Role
{
    None,
    View,
    Control,
}

/// <summary>The two secrets that let another machine in. They are kept, so that a tablet finds its way back after a crash.</summary>
internal sealed class Pairing
{
    const int SecretBytes = 16;

    public required string Control { get; init; }

    public required string View { get; init; }

    /// <summary>Outside the sessions folder, which gets copied and handed on.</summary>
    public static string UsualFile => Path.Combine(OwnFolders.Private, "pairing.json");

    public static Pairing LoadOrCreate(string path)
    {
        if (File.Exists(path) && new FileInfo(path).Length > 0)
        {
            var stored = Json.Read<Pairing>(Json.Parse(File.ReadAllText(path), path), path);
            return Math.Min(stored.Control.Length, stored.View.Length) >= SecretBytes && stored.Control != stored.View
                ? stored
                : throw new SettingsException($"The secrets in {path} are too weak. Delete the file to get new ones.");
        }

        var made = new Pairing { Control = NewSecret(), View = NewSecret() };
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var file = new FileStream(path, options);
        file.Write(Json.Bytes(made));
        file.Flush(flushToDisk: true);
        return made;
    }

    /// <summary>Whether a client is on the laptop itself, where the page shows the secrets.</summary>
    public static bool IsLocal(IPAddress? address) => IPAddress.IPv6Loopback.Equals(address)
        || IPAddress.Loopback.Equals(address is { IsIPv4MappedToIPv6: true } ? address.MapToIPv4() : address);

    /// <summary>A secret decides, even on the laptop. Without one, only the laptop gets in.</summary>
    public Role RoleOf(string? secret, IPAddress? address) =>
        string.IsNullOrEmpty(secret) ? (IsLocal(address) ? Role.Control : Role.None)
        : Matches(secret, Control) ? Role.Control
        : Matches(secret, View) ? Role.View
        : Role.None;

    static string NewSecret() => Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(SecretBytes));

    static bool Matches(string given, string secret) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));
}
