using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Projection;

namespace EmiField.Processing.Settings;

/// <summary>How an instrument is carried: a <c>rig</c> section of the settings. What is null is assumed, with a warning.</summary>
internal sealed record RigSettings
{
    /// <summary>A profile's name or file.</summary>
    public string? Instrument { get; init; }

    public double? HeightM { get; init; }

    public BoomMode? Mode { get; init; }

    /// <summary>The factory calibration that scaled a CMD's conductivities: <c>f0m</c> or <c>f1m</c>.</summary>
    public string? Scale { get; init; }

    public double? FrequencyHz { get; init; }

    /// <summary>How far the antenna is ahead of the boom's centre.</summary>
    public double AntennaForwardM { get; init; }

    public double AntennaRightM { get; init; }

    /// <summary>How far the antenna is above the ground.</summary>
    public double AntennaHeightM { get; init; }

    /// <summary>The boom's azimuth, for a cart that is pushed and pulled without turning.</summary>
    public double? FixedHeadingDeg { get; init; }

    /// <summary>A calibration file, or <c>none</c>.</summary>
    public string? Calibration { get; init; }

    /// <summary>From a magnetometer's lower sensor up to its upper one.</summary>
    public double? SensorGapM { get; init; }

    /// <summary>Whether a magnetometer stands still, to record the variation of the Earth's field.</summary>
    public bool? BaseStation { get; init; }

    /// <summary>The name of the magnetometer that this one is mounted over. The two then make one instrument.</summary>
    public string? Above { get; init; }

    /// <summary>Which column of a table holds what: <c>easting=X_m,northing=Y_m,nt=4</c>.</summary>
    public string? Columns { get; init; }

    /// <summary>Tie positions on a site's own grid to the map.</summary>
    public IReadOnlyList<ControlPoint>? ControlPoints { get; init; }

    /// <summary>Where a total station stands that sends only angles and distances.</summary>
    public StationSetup? TotalStation { get; init; }

    /// <summary>By a device's name: the profile to read its recorded bytes with, in place of the recorded one.</summary>
    public IReadOnlyDictionary<string, string>? Profiles { get; init; }

    public RigSettings Checked()
    {
        TotalStation?.Checked();
        GridTie.Of(ControlPoints);
        Limits.Require("sensor_gap_m (--sensor-gap)", SensorGapM, 0.05, 5);
        Limits.Require("height_m (--height)", HeightM, 0, 5);
        Limits.Require("frequency_hz (--frequency)", FrequencyHz, 1, 1e6);
        Limits.Require("antenna_forward_m (--antenna-forward)", AntennaForwardM, -50, 50);
        Limits.Require("antenna_right_m (--antenna-right)", AntennaRightM, -50, 50);
        Limits.Require("antenna_height_m (--antenna-height)", AntennaHeightM, 0, 20);
        Limits.Require("fixed_heading_deg (--fixed-heading)", FixedHeadingDeg, -360, 360);
        return this;
    }
}
