namespace EmiField.Acquisition.Drivers;

/// <summary>
/// Where a total station stands and how it is turned. By default it is at the origin, with its circle's zero to the north.
/// </summary>
internal sealed record StationSetup
{
    public double Easting { get; init; }

    public double Northing { get; init; }

    public double ElevationM { get; init; }

    public double InstrumentHeightM { get; init; }

    /// <summary>The easting and northing of a point that it was aimed at.</summary>
    public double[]? Backsight { get; init; }

    /// <summary>What its horizontal circle read then.</summary>
    public double BacksightDirectionDeg { get; init; }

    public double ZeroAzimuthDeg() => Backsight is [var east, var north]
        ? double.RadiansToDegrees(Math.Atan2(east - Easting, north - Northing)) - BacksightDirectionDeg
        : 0;

    public StationSetup Checked() => this switch
    {
        { Easting: < -1e8 or > 1e8 } or { Northing: < -1e8 or > 1e8 } or { ElevationM: < -1e4 or > 1e4 }
            or { InstrumentHeightM: < 0 or > 20 } =>
            throw new SettingsException("The total station's set-up is out of range. Give its place and heights in metres."),
        { Backsight: null } => this,
        { Backsight: [var east, var north] } when double.Hypot(east - Easting, north - Northing) >= 1 => this,
        _ => throw new SettingsException("The total station's backsight must be [easting, northing], 1 m or more from the station."),
    };
}
