using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Processing.Projection;

namespace EmiField.Processing.Tests.Projection;

/// <summary>Projections against PROJ's own programs, and its EPSG dataset.</summary>
public sealed class ProjTests : IDisposable
{
    /// <summary>ProjNET reverses a datum shift by changing its signs, and PROJ exactly.</summary>
    const double ShiftedToleranceMetres = 0.02;

    readonly Scratch scratch = new();

    /// <param name="shift">The EPSG code of the datum shift, where PROJ knows several.</param>
    [Theory]
    [InlineData(32631, 3.2, 45.6, 0)]
    [InlineData(32750, 118.2, -33.3, 0)]
    [InlineData(25832, 9.5, 51, 0)]
    [InlineData(2154, 3.2, 45.6, 0)]
    [InlineData(2157, -7.5, 53.2, 0)]
    [InlineData(2180, 20, 52, 0)]
    [InlineData(3006, 16, 59, 0)]
    [InlineData(3067, 25, 62, 0)]
    [InlineData(3763, -8.3, 39.5, 0)]
    [InlineData(3812, 4.4, 50.7, 0)]
    [InlineData(2100, 22.9, 39.4, 1272)]
    [InlineData(3003, 11.2, 43.8, 1660)]
    [InlineData(27700, -2.3, 52.4, 1314)]
    [InlineData(28992, 5.5, 52.1, 4833)]
    [InlineData(29903, -7.5, 53.2, 1954)]
    [InlineData(31256, 16, 48, 1618)]
    [InlineData(31370, 4.4, 50.7, 15929)]
    public void A_built_in_grid_agrees_with_PROJ_and_states_the_accuracy_of_its_shift(
        int epsg, double longitude, double latitude, int shift)
    {
        var system = CoordinateSystem.Parse($"EPSG:{epsg}");
        var (figures, accuracy) = shift == 0 ? ("0,0,0", 0) : Shift(shift);
        AssertAgrees(system, Definition(epsg, figures), longitude, latitude);
        Assert.Equal(accuracy, NationalGrids.AccuracyMetres(epsg));
        Assert.Equal(shift != 0, system.ShiftWarning is not null);
    }

    /// <param name="shift">Written into GDAL's dialect. Esri's has no place for it, so there it must be known by the datum's name.</param>
    [Theory]
    [InlineData(3946, true, 3.2, 45.6, "0,0,0")]
    [InlineData(2193, true, 174.8, -41.3, "0,0,0")]
    [InlineData(3577, true, 140, -30, "0,0,0")]
    [InlineData(3035, true, 12, 48, "0,0,0")]
    [InlineData(2056, true, 8.6, 47, "674.374,15.056,405.346")]
    [InlineData(27572, true, 3.2, 45.6, "-168,-60,320")]
    [InlineData(31281, true, 10.8, 47.2, "577.326,90.129,463.919,5.137,1.474,5.297,2.4232")]
    [InlineData(2039, false, 35.2, 31.8, "-48,55,52")]
    [InlineData(5514, false, 15, 50, "589,76,480")]
    [InlineData(3068, false, 13.4, 52.5, "598.1,73.7,418.2,0.202,0.045,-2.455,6.7")]
    [InlineData(3844, false, 25.5, 45.5, "2.329,-147.042,-92.08")]
    [InlineData(23700, false, 19.1, 47.4, "52.17,-71.82,-14.9")]
    [InlineData(26191, false, -6, 33.5, "31,146,47")]
    [InlineData(29873, false, 115, 5, "-679,669,-48")]
    public void A_prj_file_agrees_with_PROJ(int epsg, bool inEsrisDialectToo, double longitude, double latitude, string shift)
    {
        var plain = Outside.Run("projinfo", ["-q", "-o", "WKT1:GDAL", $"EPSG:{epsg}"]);
        var gdal = Regex.Replace(plain, @"SPHEROID\[[^\]]*\]\]", $"$0,TOWGS84[{shift}]");
        foreach (var text in inEsrisDialectToo ? new[] { gdal, Esri(epsg) } : [gdal])
        {
            var system = CoordinateSystem.Parse(scratch.Write("site.prj", text));
            AssertAgrees(system, Definition(epsg, shift), longitude, latitude);
            Assert.Equal(system.Project(longitude, latitude), CoordinateSystem.Parse(system.Definition).Project(longitude, latitude));
        }
    }

    [Theory]
    [InlineData(2100)]
    [InlineData(2154)]
    [InlineData(25832)]
    [InlineData(27700)]
    [InlineData(28992)]
    [InlineData(31370)]
    [InlineData(32750)]
    public void Esris_file_of_a_built_in_grid_is_that_grid_with_its_datum_shift(int epsg) =>
        Assert.Equal($"EPSG:{epsg}", CoordinateSystem.Parse(scratch.Write("site.prj", Esri(epsg))).Definition);

    [Theory]
    [InlineData(4326, "not a projected system")]
    [InlineData(2263, "in metres")]
    [InlineData(31467, "TOWGS84")]
    [InlineData(3413, "not supported")]
    [InlineData(5513, "not supported")]
    public void A_prj_file_that_would_misplace_the_map_is_refused(int epsg, string words) => Assert.Contains(
        words,
        Assert.Throws<SettingsException>(() => CoordinateSystem.Parse(scratch.Write("site.prj", Esri(epsg)))).Message);

    public void Dispose() => scratch.Dispose();

    static string Esri(int epsg) => Outside.Run("projinfo", ["-q", "-o", "WKT1:ESRI", "--single-line", $"EPSG:{epsg}"]);

    static string[] Definition(int epsg, string shift) =>
    [
        .. Outside.Run("projinfo", ["-q", "-o", "PROJ", $"EPSG:{epsg}"]).Trim().Split(' ')
            .Where(part => !part.StartsWith("+towgs84", StringComparison.Ordinal)),
        $"+towgs84={shift}",
    ];

    /// <summary>A datum shift of the EPSG dataset, as a position vector.</summary>
    static (string Figures, double AccuracyMetres) Shift(int code)
    {
        var stated = Outside.Run("projinfo", ["-k", "operation", "-o", "PROJ,WKT2:2019", "--single-line", $"EPSG:{code}"]);
        var sign = stated.Contains("coordinate_frame") ? -1 : 1;
        double[] figures = [Of("x"), Of("y"), Of("z"), sign * Of("rx"), sign * Of("ry"), sign * Of("rz"), Of("s")];
        return (string.Join(",", figures), double.Parse(Regex.Match(stated, @"OPERATIONACCURACY\[([0-9.]+)").Groups[1].Value));

        double Of(string name) => Regex.Matches(stated, $@" \+{name}=(\S+)").Sum(found => double.Parse(found.Groups[1].Value));
    }

    static void AssertAgrees(CoordinateSystem system, string[] definition, double longitude, double latitude)
    {
        (double East, double North)[] points =
            [.. from east in new[] { -0.8, 0, 0.8 } from north in new[] { -0.5, 0.5 } select (longitude + east, latitude + north)];
        var lines = Outside.Run(
            "cs2cs",
            ["-f", "%.5f", "+proj=longlat", "+datum=WGS84", "+to", .. definition],
            string.Concat(points.Select(point => $"{point.East} {point.North}\n"))).Trim().Split('\n');
        Assert.Equal(points.Length, lines.Length);
        foreach (var ((east, north), line) in points.Zip(lines))
        {
            var (expected, found) = (line.Split('\t', ' ').Select(double.Parse).ToArray(), system.Project(east, north));
            var tolerance = system.ShiftWarning is null ? 0.001 : ShiftedToleranceMetres;
            Assert.InRange(double.Hypot(found.Easting - expected[0], found.Northing - expected[1]), 0, tolerance);
            var back = system.Unproject(found.Easting, found.Northing);
            Assert.InRange(111e3 * double.Hypot(back.Longitude - east, back.Latitude - north), 0, 0.05);
        }
    }
}
