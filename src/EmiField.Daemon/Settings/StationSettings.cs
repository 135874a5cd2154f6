using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Settings;

/// <summary>A settings file, as <c>docs/settings.md</c> describes it.</summary>
internal sealed partial record StationSettings
{
    public string Station { get; init; } = "field";

    public string Sessions { get; init; } = "sessions";

    public string Calibrations { get; init; } = "calibrations";

    public string Logs { get; init; } = "logs";

    /// <summary>A second folder that gets a copy of every recording.</summary>
    public string? Mirror { get; init; }

    /// <summary>With less free than this, the status warns.</summary>
    public int LowDiskMb { get; init; } = 500;

    /// <summary>Null for the usual port, or any if that is taken.</summary>
    public int? HttpPort { get; init; }

    public int? MqttPort { get; init; }

    public bool Lan { get; init; }

    public string? PairingFile { get; init; }

    public BrokerSettings? Broker { get; init; }

    /// <summary>The ports to offer for set-up, in place of those that the system lists.</summary>
    public IReadOnlyList<string>? Ports { get; init; }

    public IReadOnlyList<DeviceSettings> Devices { get; init; } = [];

    public RigSettings Rig { get; init; } = new();

    public ProcessingSettings Processing { get; init; } = new();

    /// <summary>Refuses a name that could not be a file's name or a topic's level.</summary>
    public static string PlainName(string what, string name) => Plain().IsMatch(name)
        ? name
        : throw new SettingsException($"{what} is '{name}'. Use up to 40 letters, digits, dots, - and _, starting with a letter or digit.");

    /// <summary>A device's name: the given one, or its profile's with a number if that is taken.</summary>
    public static string DeviceName(string? given, string profile, Func<string, bool> isTaken) => PlainName(
        "A device's name",
        given ?? Enumerable.InfiniteSequence(1, 1).Select(copy => copy == 1 ? profile : $"{profile}-{copy}").First(name => !isTaken(name)));

    public StationSettings Checked()
    {
        PlainName("station (--station)", Station);
        Limits.Require("http_port (--http-port)", HttpPort, 0, 65535);
        Limits.Require("mqtt_port (--mqtt-port)", MqttPort, 0, 65535);
        Limits.Require("low_disk_mb", LowDiskMb, 0, int.MaxValue);
        if (Array.Exists([Sessions, Calibrations, Logs, Mirror, PairingFile], path => path == "" || path?.Contains('\0') == true))
            throw new SettingsException("A folder's or file's name is empty. Give a path, or leave the setting out.");
        if (Mirror is not null && Path.GetRelativePath(Sessions, Mirror) == ".")
            throw new SettingsException("mirror (--mirror) is the sessions folder. Give a folder on another disk.");
        if (Devices.Any(device => device is not { Port.Length: > 0 }) || Ports?.Any(string.IsNullOrEmpty) == true)
            throw new SettingsException("A port is missing under devices or ports. Name it as emifield ports does.");
        Broker?.Check();
        Rig.Checked();
        Processing.Checked();
        return this;
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]{0,39}\z")]
    private static partial Regex Plain();
}

internal sealed record DeviceSettings
{
    public required string Profile { get; init; }

    public required string Port { get; init; }

    /// <summary>The profile's name unless given.</summary>
    public string? Name { get; init; }

    /// <summary>Keys of <see cref="RigSettings"/>, laid over those that all devices share.</summary>
    public JsonObject? Rig { get; init; }

    /// <summary>Reads the argument of <c>--device</c>.</summary>
    public static DeviceSettings Parse(string flag) => flag.Split('=', 2) is [{ Length: > 0 } profile, { Length: > 0 } port]
        ? new() { Profile = profile, Port = port }
        : throw new SettingsException($"--device is '{flag}'. Give PROFILE=PORT, such as dualem-21s=/dev/ttyUSB0.");
}

/// <summary>An existing broker to publish to, as well as the embedded one.</summary>
internal sealed record BrokerSettings
{
    public required string Host { get; init; }

    public int? Port { get; init; }

    public bool Tls { get; init; }

    /// <summary>A PEM file of the authorities to trust, in place of the system's.</summary>
    public string? CaFile { get; init; }

    public string? Username { get; init; }

    /// <summary>Kept in a file of its own, so that settings can be shared.</summary>
    public string? PasswordFile { get; init; }

    /// <summary>Whether anyone who may publish on that broker may command this station.</summary>
    public bool Commands { get; init; }

    public void Check()
    {
        Limits.Require("broker.port", Port, 1, 65535);
        if (Uri.CheckHostName(Host) == UriHostNameType.Unknown)
            throw new SettingsException("broker.host is no host. Give a name or an address alone, without mqtt:// or a port.");
        if (CaFile is not null && !Tls)
            throw new SettingsException("broker.ca_file is given, but broker.tls is not true, so nothing would be encrypted. Set it.");
        if (PasswordFile is not null && Username is null)
            throw new SettingsException("broker.password_file needs broker.username. Give both.");
    }
}
