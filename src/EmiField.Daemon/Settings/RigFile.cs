using System.Text.Json;
using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Settings;

/// <summary>The settings file that <c>init</c> writes. Each device is offered only the keys that mean something to it.</summary>
/// <remarks>What the user has not measured stays a comment, so that <c>run</c> still warns of what it assumes.</remarks>
internal static class RigFile
{
    const string Antenna = """
        // Where the antenna or prism is, seen from the instrument's centre in the direction of travel.
        // "antenna_forward_m": 0,
        // "antenna_right_m": 0,
        // "antenna_height_m": 1.8,
        """;

    const string TotalStation = """
        // Needed if it sends angles and distances with no coordinates. Its circle read zero on the backsight.
        // "total_station": { "easting": 1000, "northing": 2000, "instrument_height_m": 1.55, "backsight": [1000, 2060] },
        """;

    const string ControlPoints = """
        // Two or more pegs, on the site's grid and on the map, each as easting and northing.
        // "control_points": [{ "local": [1000, 2000], "map": [382140, 278655] }, { "local": [1000, 2060], "map": [382176, 278703] }],
        """;

    public static string Text(IReadOnlyList<DeviceSettings> devices, double? heightMetres) => $$"""
        // A rig for emifield run --config. Remove the // before a key to set it; docs/settings.md lists them all.
        {
          // emifield ports names the ports. One may end in @BAUD, or be tcp://HOST:PORT, udp://ADDRESS:PORT or file://PATH.
          "devices": [
        {{Indented(4, string.Join("\n", devices.Select(device => Entry(device, heightMetres))))}}
          ],
          "processing": {
            // The map's coordinates: an EPSG code, a .prj file or local. Left out, it is the UTM zone of the first fix.
            // "crs": "EPSG:2154",
          },
          // Lets paired tablets in from the network.
          // "lan": true,
          // A second folder, such as a USB stick, that gets a copy of every recording.
          // "mirror": "/media/stick/emifield",
        }

        """;

    static string Entry(DeviceSettings device, double? heightMetres)
    {
        var profile = ProfileCatalogue.Find(device.Profile);

        // Each of these refuses a device that could not be recorded.
        _ = (new StreamDecoder(profile), LinkAddress.Parse(device.Port, profile.Baud));
        var keys = string.Join("\n", Keys(profile, heightMetres));
        var rig = keys == "" ? "" : $"\n  \"rig\": {{\n{Indented(4, keys)}\n  }},";
        return $$"""
            {
              // {{(profile.Description ?? profile.Name).ReplaceLineEndings(" ")}}. Its usual rate is {{profile.Baud}} baud.
              "profile": {{JsonSerializer.Serialize(device.Profile, Json.Options)}},
              "port": {{JsonSerializer.Serialize(device.Port, Json.Options)}},{{rig}}
            },
            """;
    }

    static IEnumerable<string> Keys(Profile profile, double? heightMetres)
    {
        if (profile.IsInstrument)
        {
            yield return $"// Measure this: the height of the {(profile.IsMagnetic ? "lowest sensor" : "coils' axis")} above the ground.";
            yield return heightMetres is null ? $"// \"height_m\": {profile.UsualHeightM}," : $"\"height_m\": {heightMetres},";
            yield return Antenna;
        }
        if (profile.Channels.Count > 0)
            yield return "// How the boom is rolled: hcp (a CMD's Hi) or vcp (Lo).\n// \"mode\": \"hcp\",";
        if (profile.Channels is [{ Scales: { Count: > 0 } scales }, ..])
            yield return $"// The factory calibration in use: {string.Join(" or ", scales.Keys)}.\n// \"scale\": "
                + $"\"{scales.Keys.First()}\",";
        if (Probe.UsualGapMetres(profile) is { } gap)
            yield return $"// From the lower sensor up to the upper one.\n// \"sensor_gap_m\": {gap},";
        if (profile.Probes is [{ Kind: ProbeKind.TotalField }])
            yield return "// Whether it stands still, to record the variation of the Earth's field.\n// \"base_station\": true,";
        if (profile.Driver is DriverKind.Gsi or DriverKind.Geocom or DriverKind.Geodimeter)
            yield return TotalStation;
        if (profile is { IsInstrument: false, Driver: not DriverKind.Nmea })
            yield return ControlPoints;
    }

    static string Indented(int blanks, string lines) =>
        string.Join("\n", lines.ReplaceLineEndings("\n").Split('\n').Select(line => new string(' ', blanks) + line));
}
