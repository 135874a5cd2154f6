using System.Text.Json.Nodes;

namespace EmiField.EndToEnd.Tests.Instruments;

public sealed class DecodeTests : IDisposable
{
    readonly Scratch scratch = new();

    [Fact]
    public void A_copy_of_a_profile_says_why_a_line_does_not_fit()
    {
        Emifield.Run(scratch.Folder, "init", "--profile", "gradiometer-2", "own.json").Succeeded();
        Assert.Contains("// The Grad601's live format is not public.", File.ReadAllText(scratch["own.json"]));
        scratch.Write("capture", "1.5 -2\r\nG 1.5 -2\r\n1.");
        var errors = Emifield.Run(scratch.Folder, "decode", "--device", "own.json", "capture").Succeeded().Errors;
        Assert.StartsWith("1 good frames, 2 damaged", errors);
        Assert.Contains("could not read: G 1.5 -2\nIts count of fields is 3", errors);
    }

    [Fact]
    public void A_table_is_shown_as_it_is_read()
    {
        scratch.Write("table", "id;E;N;Bz\n1;10;20;-1,5\n");
        var outcome = Emifield.Run(scratch.Folder, "decode", "table", "--columns", "easting=E,northing=N,nt=4").Succeeded();
        var lines = outcome.Output.Trim().Split('\n').Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal((10, 20, -1.5), ((int)lines[0]["easting"]!, (int)lines[0]["northing"]!, (double)lines[1]["probes"]![0]!["field_nt"]!));
        Assert.Equal("1 readings of nt", outcome.Errors.Trim());
    }

    public void Dispose() => scratch.Dispose();
}
