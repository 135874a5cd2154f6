using EmiField.Acquisition;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace EmiField.Processing.Projection;

/// <summary>The plane that a survey is mapped on, in metres.</summary>
internal sealed class CoordinateSystem
{
    Func<double, double, (double, double)>? project;

    CoordinateSystem(int? epsg) => Epsg = epsg;

    /// <summary>A table's own metres; or, for degrees, metres east and north of the first fix.</summary>
    public static CoordinateSystem Local => new(null);

    public int? Epsg { get; }

    public string Name => Epsg is null ? "local" : $"EPSG:{Epsg}";

    public static CoordinateSystem Parse(string text)
    {
        if (text.Equals("local", StringComparison.OrdinalIgnoreCase))
            return Local;
        if (!text.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) || !int.TryParse(text.AsSpan(5), out var code) || code is < 2000 or > 32766)
            throw new SettingsException($"crs (--crs) is '{text}'. Give a projected system as EPSG:N, such as EPSG:31370, or local.");
        return code is >= 4001 and <= 4999 and not 4647
            ? throw new SettingsException($"{text} is not a map projection in metres. Leave --crs out to get the UTM zone, or name a projected system.")
            : new(code);
    }

    public static CoordinateSystem UtmAt(double longitude, double latitude) =>
        new((latitude >= 0 ? 32600 : 32700) + (int)Math.Floor((longitude + 180) / 6) % 60 + 1);

    /// <summary>Refuses a system that degrees cannot be projected to, before any are read.</summary>
    public void RequireProjection()
    {
        if (Epsg is { } code)
            project ??= Transform(NationalGrids.Find(code));
    }

    /// <summary>Easting and northing of a WGS 84 position.</summary>
    public (double Easting, double Northing) Project(double longitude, double latitude)
    {
        RequireProjection();
        project ??= Transform(NationalGrids.CentredOn(longitude, latitude));
        return project(longitude, latitude);
    }

    /// <remarks>With no datum shift the system's own ellipsoid is the source: going by way of WGS 84 costs millimetres.</remarks>
    static Func<double, double, (double, double)> Transform(ProjectedCoordinateSystem target)
    {
        var geographic = target.GeographicCoordinateSystem;
        var source = geographic.HorizontalDatum.Wgs84Parameters is null or { HasZeroValuesOnly: true } ? geographic : GeographicCoordinateSystem.WGS84;
        var transform = new CoordinateTransformationFactory().CreateFromCoordinateSystems(source, target).MathTransform;
        return (longitude, latitude) => transform.Transform(longitude, latitude);
    }
}
