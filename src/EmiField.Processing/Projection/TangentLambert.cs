using ProjNet.CoordinateSystems;

namespace EmiField.Processing.Projection;

/// <summary>Lambert's conformal cone with one standard parallel and a scale factor, as in the old French zones.</summary>
internal sealed class TangentLambert(IEnumerable<ProjectionParameter> parameters) : ConformalProjection(parameters)
{
    double Cone => Math.Sin(lat_origin);

    /// <summary>From the apex to the origin. It is negative south of the equator, as the cone constant is.</summary>
    double OriginRadius => scale_factor * _semiMajor * Normal / Math.Tan(lat_origin);

    protected override void RadiansToMeters(ref double lon, ref double lat)
    {
        var radius = OriginRadius * Math.Exp(Cone * (Isometric(lat_origin) - Isometric(lat)));
        var (sin, cos) = Math.SinCos(Cone * Math.IEEERemainder(lon - central_meridian, 2 * Math.PI));
        (lon, lat) = (radius * sin, OriginRadius - radius * cos);
    }

    protected override void MetersToRadians(ref double x, ref double y)
    {
        var (across, down) = (x / OriginRadius, 1 - y / OriginRadius);
        x = central_meridian + Math.Atan2(across, down) / Cone;
        y = Latitude(Isometric(lat_origin) - Math.Log(double.Hypot(across, down)) / Cone);
    }
}
