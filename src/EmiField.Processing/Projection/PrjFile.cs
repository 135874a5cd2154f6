using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Acquisition.Files;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace EmiField.Processing.Projection;

/// <summary>Reads the well-known text (version 1) of a <c>.prj</c> file, as Esri or GDAL writes it.</summary>
internal static partial class PrjFile
{
    const string Lambert = "Lambert_Conformal_Conic_2SP";

    /// <summary>The methods whose results agree with PROJ's, under each of their names.</summary>
    static readonly Dictionary<string, string> Methods = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Transverse_Mercator"] = "Transverse_Mercator",
        ["Gauss_Kruger"] = "Transverse_Mercator",
        ["Lambert_Conformal_Conic"] = Lambert,
        [Lambert] = Lambert,
        ["Oblique_Stereographic"] = "Oblique_Stereographic",
        ["Double_Stereographic"] = "Oblique_Stereographic",
        ["Albers"] = "Albers_Conic_Equal_Area",
        ["Albers_Conic_Equal_Area"] = "Albers_Conic_Equal_Area",
        ["Cassini"] = "Cassini_Soldner",
        ["Cassini_Soldner"] = "Cassini_Soldner",
        ["Hotine_Oblique_Mercator_Azimuth_Center"] = "Oblique_Mercator",
        ["Krovak"] = "Krovak",
        ["Lambert_Azimuthal_Equal_Area"] = "Lambert_Azimuthal_Equal_Area",
    };

    /// <summary>The system, and its text on one line with any datum shift that was filled in.</summary>
    public static (ProjectedCoordinateSystem System, string Wkt) Read(string text, string source)
    {
        var wkt = string.Concat(text.Split('\r', '\n').Select(line => line.Trim()));
        if (!wkt.StartsWith("PROJCS[", StringComparison.Ordinal) || Method().Match(wkt) is not { Success: true } method)
            throw Wrong("is not a projected system in WKT 1. Save it with gdalsrsinfo -o wkt1");
        if (!Methods.TryGetValue(method.Groups[1].Value, out var name))
            throw Wrong($"uses the projection {method.Groups[1].Value}, which is not supported. Process in UTM, and reproject the results");
        if (!wkt.Contains("TOWGS84", StringComparison.Ordinal))
        {
            wkt = Datum().Replace(wkt, datum =>
                datum.Value + (NationalGrids.ShiftOf(ColumnMapping.Plain(datum.Groups[1].Value)) is { } shift ? $",TOWGS84[{shift}]" : ""));
        }
        var system = Build(Extras().Replace(Method().Replace(wkt, $"PROJECTION[\"{name}\"]"), ""))
            ?? throw Wrong("is incomplete, or has parameters that are not supported. Process in UTM, and reproject the results");
        return system.GeographicCoordinateSystem switch
        {
            _ when system.LinearUnit.MetersPerUnit != 1 => throw Wrong($"is in {system.LinearUnit.Name}. Give a system in metres"),
            { PrimeMeridian.Longitude: not 0 } or { AngularUnit.RadiansPerUnit: < 0.0174 or > 0.0175 } =>
                throw Wrong("does not count degrees from Greenwich. Give a system that does"),

            // Datums on the ellipsoid of GNSS lie within a metre or two of it. Older ones are hundreds of metres off.
            { HorizontalDatum: { Wgs84Parameters: null, Ellipsoid.SemiMajorAxis: not 6378137 } datum } =>
                throw Wrong($"does not say how the datum {datum.Name} lies to WGS 84. Add TOWGS84[...] after its SPHEROID[...]"),
            _ => (system, wkt),
        };

        SettingsException Wrong(string why) => new($"{source} {why}.");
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

    /// <summary>Here the easting always comes first, whatever order the axes are listed in.</summary>
    [GeneratedRegex(""",\s*(AXIS|EXTENSION)\[[^\]]*\]""")]
    private static partial Regex Extras();
}
