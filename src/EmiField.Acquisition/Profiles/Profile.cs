namespace EmiField.Acquisition.Profiles;

/// <summary>How a device's bytes are decoded.</summary>
internal enum DriverKind
{
    /// <summary>The live stream is not public; only files can be read.</summary>
    None,
    Dualem,
    Nmea,

    /// <summary>Lines of text that the profile itself describes.</summary>
    Line,
    Gsi,
    LeicaGga,
    Geocom,
    Geodimeter,
}

/// <summary>What a profile's live format rests on.</summary>
internal enum Evidence
{
    /// <summary>Real output of the device is decoded in the tests.</summary>
    Capture,
    Manual,

    /// <summary>Other people's code or documents.</summary>
    ThirdParty,

    /// <summary>The real format is not public. The profile is a starting point, to be corrected from a recording.</summary>
    Unconfirmed,
}

internal enum AngleUnit
{
    /// <summary><c>DDD.MMSS</c>.</summary>
    Sexagesimal,
    Degree,
    Gon,
}

/// <summary>The coil axes of a channel, as a profile names them.</summary>
internal enum Geometry
{
    Hcp,
    Vcp,
    Perp,
    Para,
    Coax,
}

/// <summary>How the boom is rolled: as the profile describes it, or by a right angle (a CMD's Lo).</summary>
internal enum BoomMode
{
    Hcp,
    Vcp,
}

/// <summary>A model of device: the content of a file in <c>config/profiles</c>.</summary>
internal sealed record Profile
{
    public required string Name { get; init; }

    public string? Description { get; init; }

    public required DriverKind Driver { get; init; }

    public int Baud { get; init; } = 9600;

    /// <summary>Sent once on connecting, exactly as written.</summary>
    public string? StartCommand { get; init; }

    public Evidence? Evidence { get; init; }

    /// <summary>The lines of the line driver; for a Geodimeter, only the character that ends a block.</summary>
    public LineFormat? Line { get; init; }

    /// <summary>How a Geodimeter is set to write angles.</summary>
    public AngleUnit Angles { get; init; }

    /// <summary>How long a port must be silent before GeoCOM is sent to it. A DualEM's slowest period is 10 s.</summary>
    public double ListenFirstS { get; init; } = 11;

    public double FrequencyHz { get; init; }

    /// <summary>Assumed, with a warning, when the user gives no height.</summary>
    public double UsualHeightM { get; init; } = 0.2;

    /// <summary>A doubt about the profile that every result made with it repeats.</summary>
    public string? Caveat { get; init; }

    /// <summary>The same, for results with the boom rolled.</summary>
    public string? VcpCaveat { get; init; }

    public IReadOnlyList<ProfileChannel> Channels { get; init; } = [];

    /// <summary>A magnetometer's probes. A profile has these or channels, never both.</summary>
    public IReadOnlyList<ProfileProbe> Probes { get; init; } = [];

    [System.Text.Json.Serialization.JsonIgnore]
    public bool IsMagnetic => Probes.Count > 0;

    /// <summary>Whether it measures the ground, rather than only positions.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public bool IsInstrument => Channels.Count > 0 || IsMagnetic;
}

/// <summary>A coil pair of a profile.</summary>
internal sealed record ProfileChannel
{
    /// <summary>What the device's sentences and tables call it: <c>HCP1</c> or <c>PRPH</c> on a DualEM, <c>1</c> on a CMD.</summary>
    public required string Input { get; init; }

    public required Geometry Geometry { get; init; }

    public required double SeparationM { get; init; }

    /// <summary>Multiplies the reported in-phase to give the project's convention.</summary>
    public int InPhaseSign { get; init; } = 1;

    /// <summary>The same, with the boom rolled.</summary>
    public int VcpInPhaseSign { get; init; } = 1;

    /// <summary>Reported mS/m for 1 ppt of quadrature, by factory calibration and mode. Without them the scaling is McNeill's.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<BoomMode, double>>? Scales { get; init; }
}
