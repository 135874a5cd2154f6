using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Daemon.Settings;
using EmiField.Processing.Layering;

namespace EmiField.Daemon.Stations;

internal enum CommandType
{
    Tiles,
    Scalogram,
    Ports,
    Surveys,
    Monitor,
    Record,
    Resume,
    Finish,
    Pause,
    CalibrationLine,
    BaseStation,
    Height,
    End,
    Calibrate,
    Discard,
    Restore,
    Marker,
    Guide,
    LineStart,
    Mark,
    LineEnd,
    TotalStation,
    Layering,
    Target,
    Export,
    Cancel,
    Replay,
}

/// <summary>A message on the <c>command</c> topic. Each type uses only its own keys, which <c>docs/mqtt.md</c> lists.</summary>
internal sealed record OperatorCommand
{
    public required CommandType Type { get; init; }

    public string? Id { get; init; }

    public string? Layer { get; init; }

    public int Level { get; init; }

    public IReadOnlyList<int[]>? Tiles { get; init; }

    public double? Easting { get; init; }

    public double? Northing { get; init; }

    public string? Name { get; init; }

    public IReadOnlyList<DeviceSettings>? Devices { get; init; }

    public string? Folder { get; init; }

    public double? HeightM { get; init; }

    [System.Text.Json.Serialization.JsonPropertyName("ground_ms_m")]
    public double? GroundMsM { get; init; }

    public string? Method { get; init; }

    public string? Note { get; init; }

    public double[]? A { get; init; }

    public double[]? B { get; init; }

    public double? SpacingM { get; init; }

    public double? MarkM { get; init; }

    public double? DistanceM { get; init; }

    public bool? Parallel { get; init; }

    public StationSetup? Setup { get; init; }

    public LayeringSettings? Layering { get; init; }

    public double[]? Area { get; init; }

    public int? Blocks { get; init; }

    public IReadOnlyList<string>? Channels { get; init; }

    public IReadOnlyList<JsonObject>? Bodies { get; init; }

    public string? Job { get; init; }

    public bool? Paused { get; init; }

    public double? Speed { get; init; }

    public double? PositionS { get; init; }

    public SettingsException Lacks(string key) => new($"The command '{Json.Name(Type)}' needs {key}.");
}
