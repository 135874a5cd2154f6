using System.CommandLine;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Daemon.Settings;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Commands;

/// <summary>A flag, and the key of the settings that it sets.</summary>
/// <param name="Value">What its argument is called in the help; null for a switch.</param>
/// <param name="Read">From the argument to the key's value. A switch sets true unless this says otherwise.</param>
internal sealed record Flag(string Name, string? Value, string Key, string Help, Func<string, JsonNode?>? Read = null)
{
    /// <summary>Whether it may be given many times, each time adding a key to an object.</summary>
    public bool Repeats { get; init; }
}

/// <summary>The flags that stand for settings. They become JSON, so that flags and files are checked in one way.</summary>
internal static class Flags
{
    public static readonly Flag Instrument = new("--instrument", "PROFILE", "rig.instrument", "The instrument's profile: a name or a file");

    public static readonly Flag Height = new(
        "--height", "M", "rig.height_m", "Height of the coils, or the lowest sensor, above the ground", Number);

    public static readonly Flag Calibrations = new("--calibrations", "DIR", "calibrations", "Where calibrations are kept [calibrations]");

    public static readonly Flag Crs = new(
        "--crs", "EPSG:N|FILE.prj|local", "processing.crs", "The map's coordinates [the UTM zone; a table's own metres]");

    /// <summary>Those of <see cref="Rig"/> that say how to read a file or recording, and mean nothing to live devices.</summary>
    public static readonly Flag[] OfInputs =
    [
        new("--columns", "ROLE=COLUMN,...", "rig.columns", "Which column of a table holds what, by heading or number"),
        new("--device", "NAME=PROFILE", "rig.profiles", "Read a recorded device with another profile; may be repeated", NamedProfile)
        {
            Repeats = true,
        },
    ];

    public static readonly Flag[] Rig =
    [
        Height,
        new("--mode", "hcp|vcp", "rig.mode", "How the boom is rolled; a CMD's Hi or Lo"),
        new("--scale", "f0m|f1m", "rig.scale", "The factory calibration of a CMD"),
        new("--frequency", "HZ", "rig.frequency_hz", "Replaces the profile's frequency", Number),
        new("--antenna-forward", "M", "rig.antenna_forward_m", "How far the antenna is ahead of the boom's centre", Number),
        new("--antenna-right", "M", "rig.antenna_right_m", "How far it is to the right", Number),
        new("--antenna-height", "M", "rig.antenna_height_m", "How far it is above the ground", Number),
        new("--fixed-heading", "DEG", "rig.fixed_heading_deg", "The boom's azimuth, for a cart that is pushed and pulled", Number),
        new("--calibration", "FILE|none", "rig.calibration", "The calibration to apply"),
        new("--sensor-gap", "M", "rig.sensor_gap_m", "From a magnetometer's lower sensor up to its upper one", Number),
        .. OfInputs,
    ];

    public static readonly Flag[] Processing =
    [
        Crs,
        new("--cell", "M", "processing.cell_m", "Side of a cell [from the line spacing]", Number),
        new("--method", "smooth|sharp|direct", "processing.method", "The inversion [smooth]"),
        new("--sign", "positive|negative|either", "processing.sign", "The contrasts that a sharp model may have [positive]"),
        new("--smoothing", "N", "processing.smoothing", "Weight of smoothness for susceptibility [cross-validated]", Number),
        new("--conductivity-smoothing", "N", "processing.conductivity_smoothing", "The same for conductivity", Number),
        new("--noise", "PPM", "processing.noise_ppm.all", "In-phase noise of every channel [from the data]", Number),
        new("--conductivity-noise", "MS_M", "processing.noise_ms_m.all", "The same for conductivity", Number),
        new("--reference", "auto|none|E,N", "processing.reference", "Where the in-phase is taken as zero [auto]"),
        new("--drift", "auto|off|ties|temperature|neighbours", "processing.drift", "The evidence for drift [auto]"),
        new("--lag", "S", "processing.lag_s", "The instrument's lag behind the positions [from the data]", Number),
        new("--no-jumps", null, "processing.jumps", "Leave jumps of level in", _ => false),
        new("--no-level-passes", null, "processing.level_passes", "Do not level several inputs to each other", _ => false),
        new("--no-spikes", null, "processing.spikes", "Do not flag metal and spikes", _ => false),
        new("--no-clock-fit", null, "processing.clock_fit", "Time readings by their arrival alone", _ => false),
        new("--median", "CELLS", "processing.median_cells", "Median filter for the maps", Number),
        new("--despike", null, "processing.despike", "Despike filter for the maps"),
        new("--plough", "DEG", "processing.plough_deg", "Filter out plough marks of this azimuth", Number),
        new("--drape", null, "processing.drape", "Also write the volumes hung from the measured elevations"),
        .. LayeringFlags.All,
        new("--export", "FORMAT,...", "processing.export", "Also write xyz, emagpy, vtk, surfer, png, kmz or all", List),
        .. MagneticFlags.All,
    ];

    public static readonly Flag[] Serving =
    [
        new("--station", "NAME", "station", "This laptop's name in MQTT topics [field]"),
        new("--sessions", "DIR", "sessions", "Where recordings go [sessions]"),
        new("--http-port", "N", "http_port", "The viewer's port; 0 for any [8080]", Number),
        new("--mqtt-port", "N", "mqtt_port", "The broker's port; 0 for any [1883]", Number),
        new("--lan", null, "lan", "Let paired tablets in from the network"),
    ];

    /// <summary>Adds flags and <c>--config</c> to a command.</summary>
    /// <returns>
    /// Reads the settings for one of so many inputs. A flag of the rig is given once for all inputs, or once for each.
    /// </returns>
    public static SettingsReader AddTo(Command command, Flag[] flags)
    {
        var config = new Option<string>("--config") { HelpName = "FILE", Description = "A settings file" };
        Option[] options = [.. flags.Select(OptionOf)];
        foreach (var option in options.Prepend(config))
            command.Add(option);
        return (parsed, input, inputs) => new(
            parsed.GetValue(config),
            SettingsLayers.Merge([.. flags.Zip(options).SelectMany(pair =>
                Arguments(parsed, pair.First, pair.Second, input, inputs).Select(argument => Setting(pair.First, argument)))]));
    }

    public static JsonNode? Number(string text) => Usage.Finite(text);

    static JsonArray List(string text) => [.. text.Split(',', StringSplitOptions.TrimEntries).Select(item => (JsonNode)item)];

    static JsonObject NamedProfile(string text) => text.Split('=', 2) is [{ Length: > 0 } name, { Length: > 0 } profile]
        ? new() { [name] = profile }
        : throw new SettingsException(
            $"--device is '{text}'. Give a recorded device's name and a profile, such as cmd-mini=corrected.json.");

    static Option OptionOf(Flag flag) => flag.Value is null
        ? new Option<bool>(flag.Name) { Description = flag.Help, Arity = ArgumentArity.Zero }
        : new Option<string[]>(flag.Name) { Description = flag.Help, HelpName = flag.Value, Arity = ArgumentArity.OneOrMore };

    static string[] Arguments(ParseResult parsed, Flag flag, Option option, int input, int inputs) => option switch
    {
        Option<bool> on => parsed.GetValue(on) ? [""] : [],
        _ => parsed.GetValue((Option<string[]>)option) switch
        {
            null or [] => [],
            var all when all.Length == 1 || flag.Repeats => all,
            var each when each.Length == inputs && flag.Key.StartsWith("rig.", StringComparison.Ordinal) => [each[input]],
            var many => throw new SettingsException(
                $"{flag.Name} is given {many.Length} times. "
                    + $"Give it once{(inputs > 1 ? "; a flag of the rig may be given once for each input" : "")}."),
        },
    };

    static JsonNode Setting(Flag flag, string argument)
    {
        var value = flag.Read is { } read
            ? read(argument) ?? throw new SettingsException($"{flag.Name} is '{argument}'. Give a number, such as 0.25.")
            : flag.Value is null ? true
            : (JsonNode)argument;
        return flag.Key.Split('.').Reverse().Aggregate(value, (inner, key) => new JsonObject { [key] = inner });
    }
}

internal delegate UserSettings SettingsReader(ParseResult parsed, int input = 0, int inputs = 1);
