using EmiField.Acquisition;
using ProjNet.CoordinateSystems;

namespace EmiField.Processing.Projection;

/// <summary>The systems that degrees can be projected to. The figures are the EPSG dataset's; shifts are position-vector ones.</summary>
internal static class NationalGrids
{
    const string Grs80 = "6378137,298.257222101";
    const string Wgs84 = "6378137,298.257223563";
    const string TransverseMercator = "Transverse_Mercator";
    const string Lambert = "Lambert_Conformal_Conic_2SP";

    static readonly SortedDictionary<int, Grid> Grids = new()
    {
        [2100] = new(Grs80, "-199.87,74.79,246.62,0,0,0,0", TransverseMercator, 0, 24, 500000, 0, 0.9996),
        [2154] = new(Grs80, null, Lambert, 46.5, 3, 700000, 6600000, Parallels: (49, 44)),
        [27700] = new("6377563.396,299.3249646", "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489", TransverseMercator, 49, -2, 400000, -100000, 0.9996012717),
        [28992] = new(
            "6377397.155,299.1528128", "565.4171,50.3319,465.5524,-0.398957388,0.343987817,-1.87740164,4.0725",
            "Oblique_Stereographic", 52.1561605555556, 5.38763888888889, 155000, 463000, 0.9999079),
        [31370] = new(
            "6378388,297", "-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747",
            Lambert, 90, 4.36748666666667, 150000.013, 5400088.438, Parallels: (51.1666672333333, 49.8333339)),
    };

    public static ProjectedCoordinateSystem Find(int epsg) => (epsg switch
    {
        >= 32601 and <= 32660 => Utm(Wgs84, epsg - 32600, 0),
        >= 32701 and <= 32760 => Utm(Wgs84, epsg - 32700, 1e7),
        >= 25828 and <= 25838 => Utm(Grs80, epsg - 25800, 0),
        _ => Grids.GetValueOrDefault(epsg) ?? throw new SettingsException(
            $"Degrees cannot be projected to EPSG:{epsg}. Use a UTM zone (326xx, 327xx, 258xx) or one of {string.Join(", ", Grids.Keys)}."),
    }).Build();

    public static ProjectedCoordinateSystem CentredOn(double longitude, double latitude) =>
        new Grid(Wgs84, null, TransverseMercator, latitude, longitude, 0, 0).Build();

    static Grid Utm(string ellipsoid, int zone, double falseNorthing) => new(ellipsoid, null, TransverseMercator, 0, 6 * zone - 183, 500000, falseNorthing, 0.9996);

    sealed record Grid(
        string Ellipsoid, string? ToWgs84, string Method, double Latitude, double Meridian, double FalseEasting, double FalseNorthing,
        double Scale = 1, (double First, double Second)? Parallels = null)
    {
        public ProjectedCoordinateSystem Build()
        {
            var shift = ToWgs84 is null ? "" : $",TOWGS84[{ToWgs84}]";
            var shape = Parallels is var (first, second)
                ? $"{Parameter("standard_parallel_1", first)},{Parameter("standard_parallel_2", second)}"
                : Parameter("scale_factor", Scale);
            return (ProjectedCoordinateSystem)new CoordinateSystemFactory().CreateFromWkt($"""
                PROJCS["grid",GEOGCS["datum",DATUM["datum",SPHEROID["ellipsoid",{Ellipsoid}]{shift}],PRIMEM["Greenwich",0],
                UNIT["degree",0.0174532925199433]],PROJECTION["{Method}"],{Parameter("latitude_of_origin", Latitude)},
                {Parameter("central_meridian", Meridian)},{shape},{Parameter("false_easting", FalseEasting)},
                {Parameter("false_northing", FalseNorthing)},UNIT["metre",1]]
                """.ReplaceLineEndings(""));
        }

        static string Parameter(string name, double value) => $"PARAMETER[\"{name}\",{value:0.###############}]";
    }
}
