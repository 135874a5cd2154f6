using EmiField.Acquisition;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace EmiField.Processing.Projection;

/// <summary>The plane that a survey is mapped on, in metres.</summary>
internal sealed class CoordinateSystem
{
    ProjectedCoordinateSystem? system;
    MathTransform? forward;
    MathTransform? inverse;

    CoordinateSystem(int? epsg) => Epsg = epsg;

    /// <summary>A table's own metres; or, for degrees, metres east and north of the first fix.</summary>
    public static CoordinateSystem Local => new(null);

    public int? Epsg { get; }

    /// <summary>The well-known text of a system that came from a <c>.prj</c> file and is none of the built-in ones.</summary>
    public string? Wkt { get; private init; }

    public bool IsLocal => Epsg is null && Wkt is null;

    public string Name => Epsg is not null ? $"EPSG:{Epsg}" : Wkt is not null ? system!.Name : "local";

    /// <summary>What <see cref="Parse"/> turns into this system again, with no file.</summary>
    public string Definition => Wkt ?? Name;

    /// <summary>Says how well GNSS positions reach it, if that takes a datum shift.</summary>
    public string? ShiftWarning => system is null || !IsShifted(system) ? null
        : (Wkt is null ? NationalGrids.AccuracyMetres(Epsg.GetValueOrDefault()) : null) is { } metres
            ? $"Degrees reach {Name} by a datum shift that is good to about {metres} m. The survey's own shape is not affected."
            : $"Degrees reach {Name} by a datum shift of unknown accuracy. Check the map against a known point.";

    /// <summary>Whether <see cref="Unproject"/> can serve. A table's metres may be in a system that is known only by its code.</summary>
    public bool ReachesDegrees
    {
        get
        {
            try
            {
                RequireProjection();
                return !IsLocal;
            }
            catch (InputException)
            {
                return false;
            }
        }
    }

    public static CoordinateSystem Parse(string text)
    {
        if (text.Equals("local", StringComparison.OrdinalIgnoreCase))
            return Local;
        if (text.EndsWith(".prj", StringComparison.OrdinalIgnoreCase))
            return FromWkt(InputFile.Text(text), text);
        if (text.StartsWith("PROJCS", StringComparison.Ordinal))
            return FromWkt(text, "crs");
        if (!text.StartsWith("EPSG:", StringComparison.OrdinalIgnoreCase) || !int.TryParse(text.AsSpan(5), out var code)
            || code is < 2000 or > 32766)
            throw new SettingsException(
                $"crs (--crs) is '{text}'. Give a projected system as EPSG:N, such as EPSG:31370, a .prj file, or local.");
        return code is >= 4001 and <= 4999 and not 4647
            ? throw new SettingsException(
                $"{text} is not a map projection in metres. Leave --crs out to get the UTM zone, or name a projected system.")
            : new(code);
    }

    public static CoordinateSystem UtmAt(double longitude, double latitude) =>
        new((latitude >= 0 ? 32600 : 32700) + (int)Math.Floor((longitude + 180) / 6) % 60 + 1);

    /// <summary>Refuses a system that degrees cannot be projected to, before any are read.</summary>
    public void RequireProjection()
    {
        if (Epsg is { } code)
            system ??= NationalGrids.Find(code);
    }

    /// <summary>Easting and northing of a WGS 84 position.</summary>
    public (double Easting, double Northing) Project(double longitude, double latitude)
    {
        RequireProjection();
        system ??= NationalGrids.CentredOn(longitude, latitude);
        forward ??= new CoordinateTransformationFactory().CreateFromCoordinateSystems(Degrees(system), system).MathTransform;
        return forward.Transform(longitude, latitude);
    }

    /// <summary>The WGS 84 position of a point of a system that is not local.</summary>
    public (double Longitude, double Latitude) Unproject(double easting, double northing)
    {
        RequireProjection();
        inverse ??= new CoordinateTransformationFactory().CreateFromCoordinateSystems(system, Degrees(system!)).MathTransform;
        return inverse.Transform(easting, northing);
    }

    static CoordinateSystem FromWkt(string text, string source)
    {
        var (system, wkt) = PrjFile.Read(text, source);
        return NationalGrids.CodeOf(system) is { } code
            ? new(code)
            : new(system is { Authority: "EPSG", AuthorityCode: >= 2000 and <= 32766 } ? (int)system.AuthorityCode : null)
            {
                system = system,
                Wkt = wkt,
            };
    }

    static bool IsShifted(ProjectedCoordinateSystem system) =>
        system.GeographicCoordinateSystem.HorizontalDatum.Wgs84Parameters is { HasZeroValuesOnly: false };

    /// <remarks>With no datum shift the system's own ellipsoid is the source: going by way of WGS 84 costs millimetres.</remarks>
    static GeographicCoordinateSystem Degrees(ProjectedCoordinateSystem system) =>
        IsShifted(system) ? GeographicCoordinateSystem.WGS84 : system.GeographicCoordinateSystem;
}
