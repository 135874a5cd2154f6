namespace EmiField.Acquisition.Drivers;

/// <summary>A total station's measurement of its prism.</summary>
/// <param name="DirectionDeg">Clockwise from the zero of its horizontal circle.</param>
/// <param name="DistanceM">Horizontal.</param>
/// <param name="RiseM">From the instrument's axis up to the prism, or to the ground under it if the prism's height is known.</param>
internal sealed record Shot(double DirectionDeg, double DistanceM, double? RiseM)
{
    /// <remarks>In the second face the zenith angle is over 180 degrees, and its sine turns the direction round.</remarks>
    public static Shot Polar(double directionDeg, double zenithDeg, double slopeMetres, double prismHeightMetres = 0)
    {
        var (sin, cos) = double.SinCosPi(zenithDeg / 180);
        return new((directionDeg + (sin < 0 ? 180 : 0)) % 360, slopeMetres * Math.Abs(sin), slopeMetres * cos - prismHeightMetres);
    }

    /// <summary>Degrees from <c>DDD.MMSSs</c>, or null if the minutes or seconds are impossible.</summary>
    public static double? FromSexagesimal(double packed)
    {
        var seconds = Math.Round(Math.Abs(packed) * 1e4, 4);
        return seconds % 100 < 60 && seconds % 1e4 < 6000
            ? Math.Sign(packed) * (Math.Floor(seconds / 1e4) + Math.Floor(seconds % 1e4 / 100) / 60 + seconds % 100 / 3600)
            : null;
    }

    /// <summary>Where the prism is, if the instrument stands so.</summary>
    public PositionMessage From(StationSetup station, string sentence)
    {
        var (sin, cos) = double.SinCosPi((DirectionDeg + station.ZeroAzimuthDeg()) / 180);
        return new(sentence, null, FixQuality.TotalStation)
        {
            Easting = Math.Round(station.Easting + DistanceM * sin, 5),
            Northing = Math.Round(station.Northing + DistanceM * cos, 5),
            ElevationM = RiseM is { } rise ? Math.Round(station.ElevationM + station.InstrumentHeightM + rise, 5) : null,
            Shot = this,
        };
    }
}
