using System.Text.Json.Nodes;

namespace EmiField.Daemon.Commands;

/// <summary>The flags of <c>processing.magnetics</c>.</summary>
internal static class MagneticFlags
{
    public static readonly Flag[] All =
    [
        Number("--inclination", "DEG", "inclination_deg", "Of the Earth's field, positive down [the file's, or the World Magnetic Model]"),
        Number("--declination", "DEG", "declination_deg", "Of the Earth's field, east of true north [the same]"),
        Number("--field", "NT", "field_nt", "The Earth's field's strength [a total-field sensor's median, or the same]"),
        Of("--date", "YYYY-MM-DD", "date", "The day of a survey file, for the World Magnetic Model"),
        Number("--y-azimuth", "DEG", "y_azimuth_deg", "Of the map's y axis from true north [the projection's; 0 for local metres]"),
        Of("--diurnal", "auto|base|linear|off", "diurnal", "The evidence for the day's variation of the Earth's field [auto]"),
        Off("--no-heading", "heading", "Leave a magnetometer's heading error in"),
        Off("--no-level-probes", "level_probes", "Leave the offsets between magnetic probes in"),
        Off("--no-zero-median", "zero_median", "Do not bring each magnetic line's median to zero"),
        Off("--no-stagger", "stagger", "Leave a magnetometer's lag in"),
        Off("--no-difference", "difference", "Map the lower of two total-field sensors, not their difference"),
        Number("--filter-depth", "M", "filter_depth_m", "Top of the inverse filter's prism, below the ground [0.3]"),
        Number("--filter-side", "M", "filter_side_m", "The prism's side [the line spacing]"),
        Number("--filter-thickness", "M", "filter_thickness_m", "The prism's thickness [0.5]"),
        Number("--filter-length", "M", "filter_length_m", "From the filter's first point to its last [4, or more for a large prism]"),
        Number("--filter-damping", "N", "filter_damping", "Noise that the filter allows for, as a share of the peak power [0.01]"),
        Number("--remanence-inclination", "DEG", "remanence_inclination_deg", "Of the ground's magnetisation, if it is not induced"),
        Number("--remanence-declination", "DEG", "remanence_declination_deg", "The same, east of true north"),
        Number("--continue", "M", "continue_m", "Height of the continued map above the sensor; negative for below [0.5]"),
        Of("--sources", "auto|map|lines|off", "sources", "The transform that finds magnetic sources [auto]"),
        Number("--deepest", "M", "deepest_m", "The greatest depth of a magnetic source [3]"),
        Number("--least-anomaly", "NT", "least_anomaly_nt", "The weakest anomaly to list, from trough to crest [5]"),
    ];

    static Flag Of(string name, string? value, string key, string help, Func<string, JsonNode?>? read = null) =>
        new(name, value, $"processing.magnetics.{key}", help, read);

    static Flag Number(string name, string value, string key, string help) => Of(name, value, key, help, Flags.Number);

    static Flag Off(string name, string key, string help) => Of(name, null, key, help, _ => false);
}
