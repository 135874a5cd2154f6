using EmiField.Acquisition;
using ProjNet.CoordinateSystems;

namespace EmiField.Processing.Projection;

/// <summary>The systems that degrees can be projected to. The figures are the EPSG dataset's; shifts are position-vector ones.</summary>
internal static class NationalGrids
{
    const string Grs80 = "6378137,298.257222101";
    const string Wgs84 = "6378137,298.257223563";
    const string Bessel = "6377397.155,299.1528128";
    const string Hayford = "6378388,297";
    const string TransverseMercator = "Transverse_Mercator";
    const string Lambert = "Lambert_Conformal_Conic_2SP";

    static readonly Datum Modern = new([], Grs80, null, 0);
    static readonly Datum Greek = new(["GGRS", "GREEKGEODETIC"], Grs80, "-199.87,74.79,246.62,0,0,0,0", 1);
    static readonly Datum British = new(
        ["OSGB", "GREATBRITAIN1936"], "6377563.396,299.3249646", "446.448,-125.157,542.06,0.15,0.247,0.842,-20.489", 2);
    static readonly Datum Irish = new(
        ["TM75", "GEODETICDATUMOF1965"], "6377340.189,299.3249646", "482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15", 1);
    static readonly Datum Dutch = new(["AMERSFOORT"], Bessel, "565.4171,50.3319,465.5524,-0.398957388,0.343987817,-1.87740164,4.0725", 1);
    static readonly Datum Belgian = new(["BELGE1972"], Hayford, "-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747", 1);
    static readonly Datum Austrian = new(["MILITARGEOGRAPHISCHE", "DMGI$"], Bessel, "577.326,90.129,463.919,5.137,1.474,5.297,2.4232", 1.5);
    static readonly Datum Italian = new(["MONTEMARIO"], Hayford, "-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68", 4);
    static readonly Datum Swiss = new(["CH1903"], Bessel, "674.374,15.056,405.346,0,0,0,0", 1);
    static readonly Datum French = new(["DNTF", "NOUVELLETRIANGULATION"], "6378249.2,293.4660212936269", "-168,-60,320,0,0,0,0", 2);
    static readonly Datum[] Datums = [Greek, British, Irish, Dutch, Belgian, Austrian, Italian, Swiss, French];

    static readonly SortedDictionary<int, Grid> Grids = new()
    {
        [2100] = new(Greek, TransverseMercator, 0, 24, 500000, 0, 0.9996),
        [2154] = new(Modern, Lambert, 46.5, 3, 700000, 6600000, Parallels: (49, 44)),
        [2157] = new(Modern, TransverseMercator, 53.5, -8, 600000, 750000, 0.99982),
        [2180] = new(Modern, TransverseMercator, 0, 19, 500000, -5300000, 0.9993),
        [3003] = new(Italian, TransverseMercator, 0, 9, 1500000, 0, 0.9996),
        [3006] = Utm(Modern, 33, 0),
        [3067] = Utm(Modern, 35, 0),
        [3763] = new(Modern, TransverseMercator, 39.6682583333333, -8.13310833333333, 0, 0),
        [3812] = new(Modern, Lambert, 50.797815, 4.35921583333333, 649328, 665262, Parallels: (49.8333333333333, 51.1666666666667)),
        [27700] = new(British, TransverseMercator, 49, -2, 400000, -100000, 0.9996012717),
        [28992] = new(Dutch, "Oblique_Stereographic", 52.1561605555556, 5.38763888888889, 155000, 463000, 0.9999079),
        [29903] = new(Irish, TransverseMercator, 53.5, -8, 200000, 250000, 1.000035),
        [31256] = new(Austrian, TransverseMercator, 0, 16.3333333333333, 0, -5000000),
        [31370] = new(Belgian, Lambert, 90, 4.36748666666667, 150000.013, 5400088.438, Parallels: (51.1666672333333, 49.8333339)),
    };

    public static ProjectedCoordinateSystem Find(int epsg) => Lookup(epsg)?.Build() ?? throw new SettingsException(
        $"Degrees cannot be projected to EPSG:{epsg} by its code. Give its .prj file, a UTM zone (326xx, 327xx, 258xx) "
        + $"or one of {string.Join(", ", Grids.Keys)}.");

    /// <summary>What the EPSG dataset states for a grid's datum shift.</summary>
    public static double? AccuracyMetres(int epsg) => Lookup(epsg)?.Datum.AccuracyMetres;

    /// <summary>The shift of a datum, by a name in capitals with no punctuation. Esri's files name a datum but give no shift.</summary>
    /// <remarks>A known name may be any part of it; one that ends in <c>$</c> must end it.</remarks>
    public static string? ShiftOf(string datum) => Array.Find(Datums, known => known.Names.Any($"{datum}$".Contains))?.ToWgs84;

    /// <summary>The code of the built-in system that another is the same as, whatever its names.</summary>
    public static int? CodeOf(ProjectedCoordinateSystem system) =>
        Enumerable.Range(32601, 160).Concat(Enumerable.Range(25828, 11)).Concat(Grids.Keys)
            .OrderBy(code => code != system.AuthorityCode).Select(code => (int?)code)
            .FirstOrDefault(code => Lookup(code!.Value)?.Describes(system) == true);

    /// <summary>The UTM zone of a code, in either hemisphere; null if it is none.</summary>
    public static int? UtmZone(int? epsg) =>
        epsg is (>= 32601 and <= 32660) or (>= 32701 and <= 32760) or (>= 25828 and <= 25838) ? epsg % 100 : null;

    public static ProjectedCoordinateSystem CentredOn(double longitude, double latitude) =>
        new Grid(Modern with { Ellipsoid = Wgs84 }, TransverseMercator, latitude, longitude, 0, 0).Build();

    static Grid? Lookup(int epsg) => UtmZone(epsg) is { } zone
        ? Utm(epsg < 32601 ? Modern : Modern with { Ellipsoid = Wgs84 }, zone, epsg > 32700 ? 1e7 : 0)
        : Grids.GetValueOrDefault(epsg);

    static Grid Utm(Datum datum, int zone, double falseNorthing) =>
        new(datum, TransverseMercator, 0, 6 * zone - 183, 500000, falseNorthing, 0.9996);

    sealed record Datum(string[] Names, string Ellipsoid, string? ToWgs84, double AccuracyMetres);

    sealed record Grid(
        Datum Datum, string Method, double Latitude, double Meridian, double FalseEasting, double FalseNorthing,
        double Scale = 1, (double First, double Second)? Parallels = null)
    {
        public ProjectedCoordinateSystem Build()
        {
            var shift = Datum.ToWgs84 is null ? "" : $",TOWGS84[{Datum.ToWgs84}]";
            var shape = Parallels is var (first, second)
                ? $"{Parameter("standard_parallel_1", first)},{Parameter("standard_parallel_2", second)}"
                : Parameter("scale_factor", Scale);
            return (ProjectedCoordinateSystem)new CoordinateSystemFactory().CreateFromWkt($"""
                PROJCS["grid",GEOGCS["datum",DATUM["datum",SPHEROID["ellipsoid",{Datum.Ellipsoid}]{shift}],PRIMEM["Greenwich",0],
                UNIT["degree",0.0174532925199433]],PROJECTION["{Method}"],{Parameter("latitude_of_origin", Latitude)},
                {Parameter("central_meridian", Meridian)},{shape},{Parameter("false_easting", FalseEasting)},
                {Parameter("false_northing", FalseNorthing)},UNIT["metre",1]]
                """.ReplaceLineEndings(""));
        }

        public bool Describes(ProjectedCoordinateSystem other)
        {
            if (!(Math.Abs((other.Projection.GetParameter("central_meridian")?.Value ?? double.NaN) - Meridian) < 1e-9))
                return false;
            var own = Build();
            return own.Projection.ClassName == other.Projection.ClassName
                && Figures(own).Zip(Figures(other)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-7);

            static IEnumerable<double> Figures(ProjectedCoordinateSystem system)
            {
                var datum = system.GeographicCoordinateSystem.HorizontalDatum;
                var shift = datum.Wgs84Parameters ?? new();
                double Of(string name, double otherwise = 0) => system.Projection.GetParameter(name)?.Value ?? otherwise;
                var (first, second) = (Of("standard_parallel_1"), Of("standard_parallel_2"));
                return
                [
                    datum.Ellipsoid.SemiMajorAxis, datum.Ellipsoid.InverseFlattening,
                    shift.Dx, shift.Dy, shift.Dz, shift.Ex, shift.Ey, shift.Ez, shift.Ppm,
                    Of("latitude_of_origin"), Of("false_easting"), Of("false_northing"), 1e3 * Of("scale_factor", 1),
                    Math.Min(first, second), Math.Max(first, second),
                ];
            }
        }

        static string Parameter(string name, double value) => $"PARAMETER[\"{name}\",{value:0.###############}]";
    }
}
