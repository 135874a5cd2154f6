using System.Numerics;
using System.Text.Json.Nodes;

namespace EmiField.EndToEnd.Tests.Results;

public sealed class ProcessTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Forward_matches_empymod()
    {
        var oracle = Outside.Data("oracle/layered.csv");

        var printed = Emifield.Run(scratch.Folder, "forward", oracle).Succeeded().Output.TrimEnd().Split('\n');

        string[] expected = File.ReadAllLines(oracle);
        Assert.Equal(("id,inphase_ppm,quadrature_ppm", expected.Length), (printed[0], printed.Length));
        Assert.All(expected.Zip(printed).Skip(1), rows =>
            Assert.InRange((Response(rows.First) - Response(rows.Second)).Magnitude / Response(rows.First).Magnitude, 0, 1e-5));

        static Complex Response(string row) => new(double.Parse(row.Split(',')[^2]), double.Parse(row.Split(',')[^1]));
    }

    [Fact]
    public void Proefhoeve_shows_its_resistive_wedge_and_conductive_end_in_Lambert_72()
    {
        var table = Outside.Data("surveys/dualem-proefhoeve/proefhoeve_21HS_raw.csv");

        Process([table, "--instrument", "dualem-21hs", "--height", "0.165", "--crs", "EPSG:31370", "--cell", "0.5", .. Cheap.Inversion]);

        var map = Gdal.Cells(scratch["out/maps/hcp1_conductivity.tif"]).FindAll(cell => double.IsFinite(cell.Value));
        var rows = File.ReadLines(table).Skip(1).Select(line => line.Split(',').Select(double.Parse).ToArray()).ToList();
        Assert.Contains("Lambert 72", (string)Gdal.Info(scratch["out/volumes/conductivity.tif"])["coordinateSystem"]!["wkt"]!);
        Assert.Equal(rows.Count + 1, File.ReadLines(scratch["out/soundings.csv"]).Count());
        Assert.Equal(rows.Average(row => row[0]), map.Average(cell => cell.X), tolerance: 3);
        Assert.Equal(rows.Average(row => row[1]), map.Average(cell => cell.Y), tolerance: 3);
        var (wedge, end) = (map.FindAll(cell => cell.Value < 40), map.FindAll(cell => cell.Value > 130));
        Assert.InRange(wedge.Average(cell => cell.Y) - end.Average(cell => cell.Y), 40, 120);
    }

    [Fact]
    public void A_CMD_in_Hi_and_Lo_is_inverted_jointly_and_what_was_assumed_is_said()
    {
        var (hi, lo) = (Outside.Data("surveys/cmd-trimpley/trimpHi.dat"), Outside.Data("surveys/cmd-trimpley/trimpLo.dat"));

        var errors = Process(hi, lo, "--mode", "hcp", "--mode", "vcp").Errors;

        var misfit = JsonNode.Parse(File.ReadAllText(scratch["out/report.json"]))!["misfit"]!.AsObject();
        Assert.Contains("Assumed --instrument cmd-mini --height", errors);
        Assert.Equal(["hcp0.32", "hcp0.71", "hcp1.18", "vcp0.32", "vcp0.71", "vcp1.18"], misfit.Select(channel => channel.Key));
        Assert.All(misfit, channel => Assert.InRange((double)channel.Value!["conductivity_rms_ms_m"]!, 0.01, 20));
        Assert.Contains("UTM zone 30N", (string)Gdal.Info(scratch["out/maps/vcp0.71_inphase.tif"])["coordinateSystem"]!["wkt"]!);
    }

    [Fact]
    public void Maps_of_an_earlier_run_that_this_one_does_not_replace_are_pointed_out()
    {
        var rows = Enumerable.Range(0, 400).Select(i => $"{i % 40 / 2.0},{i / 40},{i},{i % 7}");
        scratch.Write("field.csv", string.Join('\n', rows.Prepend("easting,northing,time,nT")));

        var (first, second) = (Process("field.csv", "--export", "xyz"), Process("field.csv"));

        Assert.DoesNotContain("earlier run", first.Errors);
        Assert.Contains("files of an earlier run, such as xyz/", second.Errors);
        Assert.True(Directory.Exists(scratch["out/xyz"]));
    }

    [Fact]
    public void Bench_prints_its_figures_alone_on_standard_output()
    {
        var figures = JsonNode.Parse(Emifield.Run(scratch.Folder, "bench", "--live", "0").Succeeded().Output)!;

        Assert.All(["factored", "apply", "soundings_per_second"], key => Assert.True((double)figures[key]! > 0));
    }

    Outcome Process(params string[] arguments) => Emifield.Run(scratch.Folder, ["process", .. arguments, "--out", "out"]).Succeeded();
}
