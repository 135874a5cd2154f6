using ProjNet.CoordinateSystems;

namespace EmiField.Processing.Projection;

/// <summary>
/// The oblique Mercator of Switzerland and Hungary: onto Gauss's sphere, which is then tipped to put the origin on its equator.
/// </summary>
/// <remarks>Files call it Hotine's with an azimuth of 90 degrees, where ProjNET's formulae are out by a quarter of the globe.</remarks>
internal sealed class SwissMercator(IEnumerable<ProjectionParameter> parameters) : ConformalProjection(parameters)
{
    /// <summary>The sphere's longitudes over the ellipsoid's.</summary>
    double Stretch => Math.Sqrt(1 + _es * Math.Pow(Math.Cos(lat_origin), 4) / (1 - _es));

    /// <summary>The origin's latitude on the sphere.</summary>
    double Tip => Math.Asin(Math.Sin(lat_origin) / Stretch);

    double Offset => Math.Atanh(Math.Sin(Tip)) - Stretch * Isometric(lat_origin);

    double Radius => scale_factor * _semiMajor * Math.Sqrt(1 - _es) * Normal * Normal;

    protected override void RadiansToMeters(ref double lon, ref double lat)
    {
        var (along, isometric) = Tipped(Stretch * (lon - central_meridian), Stretch * Isometric(lat) + Offset, Tip);
        (lon, lat) = (Radius * along, Radius * isometric);
    }

    protected override void MetersToRadians(ref double x, ref double y)
    {
        var (along, isometric) = Tipped(x / Radius, y / Radius, -Tip);
        (x, y) = (central_meridian + along / Stretch, Latitude((isometric - Offset) / Stretch));
    }

    static (double Longitude, double Isometric) Tipped(double longitude, double isometric, double angle)
    {
        var (up, level) = (Math.Tanh(isometric), 1 / Math.Cosh(isometric));
        var (east, front) = (level * Math.Sin(longitude), level * Math.Cos(longitude));
        var (sin, cos) = Math.SinCos(angle);
        return (Math.Atan2(east, cos * front + sin * up), Math.Atanh(cos * up - sin * front));
    }
}
