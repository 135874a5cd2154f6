using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Acquisition.Files;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Projections;
using ProjNet.CoordinateSystems.Transformations;

namespace EmiField.Processing.Projection;

/// <summary>Reads the well-known text (version 1) of a <c>.prj</c> file, as Esri or GDAL writes it.</summary>
internal static partial class PrjFile
{
    const string Lambert = "Lambert_Conformal_Conic_2SP";

    /// <summary>In the library this name has its false origin at the projection's centre, unlike GDAL's of the same spelling.</summary>
    const string Hotine = "Hotine_Oblique_Mercator";

    const string OneParallel = "Tangent_Lambert", Swiss = "Swiss_Mercator";
    const string InDegrees = """PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]""";

    /// <summary>The methods whose results agree with PROJ's, under each of their names.</summary>
    static readonly Dictionary<string, string> Methods = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Transverse_Mercator"] = "Transverse_Mercator",
        ["Gauss_Kruger"] = "Transverse_Mercator",
        ["Lambert_Conformal_Conic"] = Lambert,
        [Lambert] = Lambert,
        ["Lambert_Conformal_Conic_1SP"] = OneParallel,
        ["Oblique_Stereographic"] = "Oblique_Stereographic",
        ["Double_Stereographic"] = "Oblique_Stereographic",
        ["Albers"] = "Albers_Conic_Equal_Area",
        ["Albers_Conic_Equal_Area"] = "Albers_Conic_Equal_Area",
        ["Cassini"] = "Cassini_Soldner",
        ["Cassini_Soldner"] = "Cassini_Soldner",
        ["Hotine_Oblique_Mercator_Azimuth_Center"] = Hotine,
        ["Krovak"] = "Krovak",
        ["Lambert_Azimuthal_Equal_Area"] = "Lambert_Azimuthal_Equal_Area",
    };

    static PrjFile()
    {
        ProjectionsRegistry.Register(OneParallel, typeof(TangentLambert));
        ProjectionsRegistry.Register(Swiss, typeof(SwissMercator));
    }

    /// <summary>The system, and its text on one line with any datum shift that was filled in.</summary>
    public static (ProjectedCoordinateSystem System, string Wkt) Read(string text, string source)
    {
        var wkt = string.Concat(text.Split('\r', '\n').Select(line => line.Trim()));
        if (!wkt.StartsWith("PROJCS[", StringComparison.Ordinal) || Method().Match(wkt) is not { Success: true } method)
            throw Wrong("is not a projected system in WKT 1. Save it with gdalsrsinfo -o wkt1");
        if (NameOf(method.Groups[1].Value, wkt) is not { } name)
            throw Wrong($"uses {method.Groups[1].Value} in a form that is not supported. Process in UTM, and reproject the results");
        if (!wkt.Contains("TOWGS84", StringComparison.Ordinal))
        {
            wkt = Datum().Replace(wkt, datum => NationalGrids.ShiftOf(ColumnMapping.Plain(datum.Groups[1].Value)) is { } shift
                ? $"{datum.Value},TOWGS84[{shift}]"
                : datum.Value);
        }
        var system = Build(FromGreenwich(Extras().Replace(Method().Replace(wkt, $"PROJECTION[\"{name}\"]"), "")))
            ?? throw Wrong("is incomplete, or has parameters that are not supported. Process in UTM, and reproject the results");
        return system.GeographicCoordinateSystem.HorizontalDatum switch
        {
            _ when system.LinearUnit.MetersPerUnit != 1 => throw Wrong($"is in {system.LinearUnit.Name}. Give a system in metres"),

            // Datums on the ellipsoid of GNSS lie within a metre or two of it. Older ones are hundreds of metres off.
            { Wgs84Parameters: null, Ellipsoid.SemiMajorAxis: not 6378137 } datum =>
                throw Wrong($"does not say how the datum {datum.Name} lies to WGS 84. Add TOWGS84[...] after its SPHEROID[...]"),
            _ => (system, wkt),
        };

        SettingsException Wrong(string why) => new($"{source} {why}.");
    }

    /// <summary>The library's name for a method. Some names cover several, which only the parameters tell apart.</summary>
    static string? NameOf(string method, string wkt)
    {
        return Methods.GetValueOrDefault(method) switch
        {
            Lambert when Of("standard_parallel_2") is null => Of("standard_parallel_1") == Of("latitude_of_origin") ? OneParallel : null,
            Lambert when Of("scale_factor") is not (null or 1) => null,
            Hotine when Of("azimuth") == 90 => Of("rectified_grid_angle") is null or 90 ? Swiss : null,

            // A map is drawn with its axes east and north. Krovak's point south and west unless Esri's quarter turn is given.
            _ when Of("xy_plane_rotation") == 0 || wkt.Contains(",WEST]", StringComparison.Ordinal) => null,
            var name => name,
        };

        double? Of(string parameter) => Parameter().Matches(wkt)
            .Where(found => found.Groups[1].Value.Equals(parameter, StringComparison.OrdinalIgnoreCase))
            .Select(found => (double?)double.Parse(found.Groups[2].Value)).FirstOrDefault();
    }

    /// <summary>
    /// The same system in degrees from Greenwich. Files give the prime meridian in degrees, and other angles in its unit.
    /// </summary>
    static string FromGreenwich(string wkt)
    {
        if (Meridian().Match(wkt) is not { Success: true, Groups: var stated })
            return wkt;
        var degreesPerUnit = Math.Round(double.RadiansToDegrees(double.Parse(stated[2].Value)), 9);
        return Parameter().Replace(Meridian().Replace(wkt, InDegrees), found =>
        {
            var (name, value) = (found.Groups[1].Value.ToLowerInvariant(), double.Parse(found.Groups[2].Value));
            value *= name is ['f', 'a', 'l', 's', 'e', ..] or "scale_factor" or "x_scale" or "y_scale" ? 1 : degreesPerUnit;
            value += name is "central_meridian" or "longitude_of_center" ? double.Parse(stated[1].Value) : 0;
            return $"PARAMETER[\"{name}\",{value:0.###############}]";
        });
    }

    /// <summary>Null if the library cannot use it. It says so by all kinds of exception.</summary>
    static ProjectedCoordinateSystem? Build(string wkt)
    {
        try
        {
            var system = (ProjectedCoordinateSystem)new CoordinateSystemFactory().CreateFromWkt(wkt);
            new CoordinateTransformationFactory().CreateFromCoordinateSystems(system.GeographicCoordinateSystem, system);
            return system;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }

    [GeneratedRegex("""PROJECTION\["([^"]*)"[^\]]*\]+""")]
    private static partial Regex Method();

    [GeneratedRegex("""DATUM\["([^"]*)",\s*SPHEROID\[[^\[\]]*(\[[^\]]*\])?\]""")]
    private static partial Regex Datum();

    [GeneratedRegex("""PARAMETER\["([^"]*)",\s*(-?[0-9]+(?:\.[0-9]*)?(?:[Ee][+-]?[0-9]+)?)\]""")]
    private static partial Regex Parameter();

    [GeneratedRegex("""PRIMEM\["[^"]*",\s*(-?[0-9]+(?:\.[0-9]*)?)[^\]]*\]+,\s*UNIT\["[^"]*",\s*([0-9]+\.[0-9]+)(?:,[^\]]*\])?\]""")]
    private static partial Regex Meridian();

    /// <summary>Here the easting always comes first, whatever order the axes are listed in.</summary>
    [GeneratedRegex(""",\s*(AXIS|EXTENSION)\[[^\]]*\]""")]
    private static partial Regex Extras();
}
