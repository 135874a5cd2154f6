using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace EmiField.EndToEnd.Tests.Results;

public sealed class ExportTests(ObliqueSurvey survey) : IClassFixture<ObliqueSurvey>
{
    const string Slice = "susceptibility_050-060cm";

    static (double X, double Y) Block => ObliqueSurvey.Place(ObliqueSurvey.BlockX, ObliqueSurvey.BlockY);

    [Theory]
    [InlineData("maps/hcp1_conductivity.tif", 1)]
    [InlineData("volumes/susceptibility.tif", 6)]
    [InlineData($"surfer/{Slice}.grd", 1)]
    [InlineData($"png/{Slice}.png", 1)]
    public void A_raster_is_north_up_with_the_block_in_its_place(string file, int band)
    {
        var info = Gdal.Info(survey[file]);
        var transform = info["geoTransform"]!.AsArray().Select(number => Math.Round((double)number!, 6)).ToArray();

        Assert.Contains("UTM zone 31N", (string)info["coordinateSystem"]!["wkt"]!);
        Assert.Equal([0.1, 0, 0, -0.1], [transform[1], transform[2], transform[4], transform[5]]);
        AssertNear(Block, Cell.Peak(Gdal.Cells(survey[file], "-b", $"{band}")), 0.15);
    }

    [Fact]
    public void A_volume_names_its_depths_and_unit_and_its_slices_hold_the_same_values_for_Surfer()
    {
        var band = Gdal.Info(survey["volumes/susceptibility.tif"])["bands"]![5]!;
        var (tiff, surfer) = (Gdal.Cells(survey["volumes/susceptibility.tif"], "-b", "6"), Gdal.Cells(survey[$"surfer/{Slice}.grd"]));

        Assert.Equal(["0.50-0.60 m", "SI", "NaN"], [$"{band["description"]}", $"{band["unit"]}", $"{band["noDataValue"]}"]);
        Assert.Equal(tiff.Count, surfer.Count);
        Assert.InRange(tiff.Zip(surfer).Count(pair => double.IsNaN(pair.First.Value) != pair.Second.Value > 1e38), 0, 5);
        Assert.InRange(tiff.Zip(surfer, (a, b) => Math.Abs(a.Value - b.Value)).Where(gap => gap < 1e30).Max(), 0, 1e-6);
    }

    [Fact]
    public void VTK_reads_the_volume_with_the_block_at_its_place_and_depth()
    {
        const string script = """
            import sys, numpy
            from vtkmodules.vtkIOXML import vtkXMLImageDataReader
            from vtkmodules.util.numpy_support import vtk_to_numpy
            reader = vtkXMLImageDataReader()
            reader.SetFileName(sys.argv[1])
            reader.Update()
            image = reader.GetOutput()
            print(*image.GetPoint(int(numpy.nanargmax(vtk_to_numpy(image.GetPointData().GetArray("susceptibility_si"))))))
            """;
        if (!Directory.Exists("/usr/lib/python3/dist-packages/vtkmodules"))
            Outside.Missing("python3-vtk9 is not installed.");

        double[] peak =
        [
            .. Outside.Run("/usr/bin/python3", ["-c", script, survey["vtk/susceptibility.vti"]]).Split(' ').Select(double.Parse),
        ];

        AssertNear(Block, (peak[0], peak[1]), 0.25);
        Assert.InRange(peak[2], -0.8, -0.4);
    }

    [Fact]
    public void The_KMZ_lays_its_images_on_the_block_and_keeps_text_as_text()
    {
        using var zip = ZipFile.OpenRead(survey["survey.kmz"]);
        var kml = XDocument.Load(zip.Entries[0].Open());
        var overlay = kml.Descendants().First(node => node.Name.LocalName == "href" && node.Value.Contains(Slice)).Parent!.Parent!;
        string Of(string name) => overlay.Descendants().First(node => node.Name.LocalName == name).Value;

        var image = $"/vsizip/{{{survey["survey.kmz"]}}}/{Of("href")}";
        var peak = Cell.Peak(Gdal.Cells(image, "-a_ullr", Of("west"), Of("north"), Of("east"), Of("south")));
        var marker = Assert.Single(Gdal.Features(survey["survey.kmz"], ObliqueSurvey.Crs, "Markers"))!;

        AssertNear(Block, Gdal.Transform(peak.X, peak.Y, "EPSG:4326", ObliqueSurvey.Crs), 0.15);
        AssertNear(ObliqueSurvey.WalkerAt(ObliqueSurvey.MarkedSeconds), Point(marker["geometry"]!["coordinates"]!), 0.15);
        Assert.Equal(WebUtility.HtmlEncode(ObliqueSurvey.Name), kml.Descendants().First(node => node.Name.LocalName == "name").Value);
    }

    [Theory]
    [InlineData("xyz/hcp1_final.xyz", "conductivity_ms_m")]
    [InlineData("xyz/hcp1_raw.xyz", "conductivity_ms_m")]
    [InlineData("emagpy/pass1.csv", "HCP1.0f9000h0.2")]
    public void A_table_has_its_strongest_readings_over_the_block(string file, string column)
    {
        var features = Table(file);

        var cells = features.Select(row => Point(row!["geometry"]!["coordinates"]!) is var (x, y)
            ? new Cell(x, y, (double)row["properties"]![column]!)
            : default);

        Assert.InRange(features.Count, 2300, 2700);
        AssertNear(Block, Cell.Peak(cells), 0.15);
    }

    [Fact]
    public void EMagPy_gets_the_conductivity_that_McNeill_predicts()
    {
        var rows = File.ReadLines(survey["emagpy/pass1.csv"]).Select(line => line.Split(',')).ToList();

        Assert.Equal(["x", "y", "elevation", "HCP1.0f9000h0.2", "PRP1.1f9000h0.2", "HCP2.0f9000h0.2"], rows[0][..6]);
        Assert.Equal(30 / Math.Sqrt(1 + 4 * 0.2 * 0.2), rows.Skip(1).Average(row => double.Parse(row[3])), tolerance: 1.2);
    }

    [Fact]
    public void The_track_and_the_marker_lie_where_the_walker_was()
    {
        var lines = Gdal.Features(survey["track.geojson"], ObliqueSurvey.Crs, "-where", "kind = 'line'");
        var marker = Assert.Single(Gdal.Features(survey["markers.geojson"], ObliqueSurvey.Crs))!;

        Assert.Equal(17, lines.Count);
        AssertNear(ObliqueSurvey.Place(14, 8), Point(lines[^1]!["geometry"]!["coordinates"]!.AsArray()[^1]!), 0.3);
        AssertNear(ObliqueSurvey.WalkerAt(ObliqueSurvey.MarkedSeconds), Point(marker["geometry"]!["coordinates"]!), 0.15);
        Assert.Equal(ObliqueSurvey.Note, (string?)marker["properties"]!["note"]);
    }

    [Fact]
    public void The_page_needs_no_other_file_and_shows_text_as_typed()
    {
        var html = File.ReadAllText(survey["report.html"]);
        var page = XDocument.Parse(html);

        Assert.Equal(ObliqueSurvey.Name, page.Descendants("h1").Single().Value);
        Assert.Contains(page.Descendants("td"), cell => cell.Value.StartsWith(ObliqueSurvey.Note[..^1], StringComparison.Ordinal));
        Assert.DoesNotMatch(new Regex("<script|<b>|src=|url\\(|href=\"(?!data:)"), html);
        Assert.Superset(
            new HashSet<string> { "Depth slices of susceptibility", "Maps", "Coverage", "Misfit", "Calibration and processing steps" },
            page.Descendants("h2").Select(heading => heading.Value).ToHashSet());
    }

    [Fact]
    public void An_archive_holds_the_recording_with_checksums_and_is_never_written_over()
    {
        string[] command = ["archive", "session", "--title", "North field", "--out", "deposit", .. Cheap.Inversion];
        string In(string file) => Path.Combine(survey.Folder, "deposit", file);

        Emifield.Run(survey.Folder, command).Succeeded();
        var again = Emifield.Run(survey.Folder, command);

        var metadata = JsonNode.Parse(File.ReadAllText(In("metadata.json")))!;
        var pass = metadata["survey"]!["passes"]![0]!;
        Assert.Equal(
            ["North field", "2026-05-04", ObliqueSurvey.Crs, "dualem-21s"],
            [$"{metadata["title"]}", $"{metadata["dates"]}", $"{metadata["survey"]!["crs"]}", $"{pass["instrument"]}"]);
        Assert.Equal(0.5, (double)pass["line_spacing_m"]!, tolerance: 0.02);
        Assert.Equal(0.1, (double)pass["sample_interval_m"]!, tolerance: 0.02);
        Assert.Equal(14.75 * 8.75, (double)metadata["survey"]!["area_m2"]!, tolerance: 12);
        var segment = Directory.GetFiles(Path.Combine(survey.Folder, "session"), "*.mcap").Single();
        Assert.Equal(File.ReadAllBytes(segment), File.ReadAllBytes(In($"raw/1/{Path.GetFileName(segment)}")));
        var listed = File.ReadLines(In("files.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(Directory.GetFiles(In(""), "*", SearchOption.AllDirectories).Length - 2, listed.Count);
        Assert.Contains(listed, row => row[0] == "results/xyz/hcp1_raw.xyz");
        Assert.All(listed, row => Assert.Equal(row[2], Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(In(row[0]))))));
        Assert.Equal(1, again.ExitCode);
        Assert.Contains("never written over", again.Errors);
    }

    [Fact]
    public void A_cancelled_export_leaves_only_whole_files_and_no_report()
    {
        var folder = Path.Combine(survey.Folder, "cancelled");
        var input = Processing.Inputs.SurveyInput.Open(Path.Combine(survey.Folder, "session"), Processing.Settings.SettingsLayers.None);
        using var cancel = new CancellationTokenSource();

        Assert.ThrowsAny<Exception>(() => Processing.Export.BatchRun.Process(
            [input],
            folder,
            (_, share) => CancelIf(share > 0.87),
            [Processing.Settings.ExportFormat.All],
            cancel.Token));

        string[] left =
        [
            .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file)),
        ];
        Assert.NotEmpty(left);
        Assert.DoesNotContain("report.json", left);
        Assert.All(left, file => Assert.Equal(new FileInfo(survey[file]).Length, new FileInfo(Path.Combine(folder, file)).Length));

        void CancelIf(bool isTime)
        {
            if (isTime)
                cancel.Cancel();
        }
    }

    static (double X, double Y) Point(JsonNode coordinates) => ((double)coordinates[0]!, (double)coordinates[1]!);

    static void AssertNear((double X, double Y) expected, (double X, double Y) actual, double metres)
    {
        var off = double.Hypot(expected.X - actual.X, expected.Y - actual.Y);
        Figures.Report($"{off:0.000} m from its place");
        Assert.True(off <= metres, $"{actual} is {off:0.00} m from {expected}.");
    }

    JsonArray Table(string file) => Gdal.Features(
        $"CSV:{survey[file]}",
        ObliqueSurvey.Crs,
        ["-s_srs", ObliqueSurvey.Crs, "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo", "AUTODETECT_TYPE=YES"]);
}
