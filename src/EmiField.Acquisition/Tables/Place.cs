using EmiField.Acquisition.Drivers;

namespace EmiField.Acquisition.Tables;

/// <summary>A position as a source gives it: metres, or longitude as X and latitude as Y. Elevation and HDOP may be NaN.</summary>
internal readonly record struct Place(bool Geographic, double X, double Y, double ElevationMetres, FixQuality Quality, double Hdop)
{
    /// <summary>The UTM zone of the metres, as an EPSG code, if the source states it.</summary>
    public int? Epsg { get; init; }

    public static Place Metres(double x, double y) => new(false, x, y, double.NaN, FixQuality.Unknown, double.NaN);

    /// <summary>Null if the message holds no position.</summary>
    public static Place? Of(PositionMessage message) =>
        (message.Longitude ?? message.Easting, message.Latitude ?? message.Northing) is ({ } x, { } y)
            ? new(message.Latitude is not null, x, y, message.ElevationM ?? double.NaN, message.Quality, message.Hdop ?? double.NaN)
            : null;

    /// <summary>The step to another place, in metres east and north. For degrees it is good to a percent.</summary>
    public (double East, double North) StepTo(Place other)
    {
        const double metresPerDegree = 111_200;
        return Geographic
            ? ((other.X - X) * metresPerDegree * Math.Cos(double.DegreesToRadians(Y)), (other.Y - Y) * metresPerDegree)
            : (other.X - X, other.Y - Y);
    }
}
