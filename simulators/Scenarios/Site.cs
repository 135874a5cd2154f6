namespace EmiField.Simulators.Scenarios;

/// <summary>Where a site's own metres lie on the Earth. Its y axis points to the left of its x axis.</summary>
/// <param name="AzimuthDegrees">Of the x axis, from true north.</param>
internal sealed record Site(double Latitude, double Longitude, double AzimuthDegrees)
{
    const double EquatorMetres = 6378137;
    const double EccentricitySquared = 0.00669437999;

    /// <summary>By the ellipsoid's radii of curvature at the origin, which is good to millimetres over a field.</summary>
    public (double Latitude, double Longitude) Degrees(double x, double y)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(AzimuthDegrees));
        var (east, north) = (x * sin - y * cos, x * cos + y * sin);
        var w = Math.Sqrt(1 - EccentricitySquared * Math.Pow(Math.Sin(double.DegreesToRadians(Latitude)), 2));
        return (Latitude + double.RadiansToDegrees(north * w * w * w / (EquatorMetres * (1 - EccentricitySquared))),
            Longitude + double.RadiansToDegrees(east * w / (EquatorMetres * Math.Cos(double.DegreesToRadians(Latitude)))));
    }
}
