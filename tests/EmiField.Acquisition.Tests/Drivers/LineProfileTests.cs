using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Tests.Drivers;

public sealed class LineProfileTests : IDisposable
{
    readonly Scratch scratch = new();

    [Theory]
    [InlineData("""{"layouts":["left right"]}""", "1.5 \t-2\r\n")]
    [InlineData("""{"delimiters":";","end":"#","layouts":["- right left ?"]}""", "A 7;-2;1.5;a note#")]
    [InlineData("""{"layouts":["left right"],"scales":{"left":0.01,"right":-0.1}}""", "150,20\n")]
    [InlineData("""{"pattern":"L(.{4})R(.{4})","layouts":["left right"]}""", "L+1.5R-2.0\r")]
    [InlineData("""{"start":"$","checksum":"xor","layouts":["- left right"]}""", "$G,1.5,-2*73\r\n$G,1.5,-2*72\r\n")]
    [InlineData("""{"checksum":"sum","layouts":["left right"]}""", "1.5,-21F\r\n1.5,-31F\r\n")]
    [InlineData("""{"ignore":"^Grad","layouts":["hhmmss left right","left right"]}""", "Grad 601\n1.5 -2\n")]
    public void A_profile_alone_defines_a_stream(string line, string stream) =>
        Assert.Equal([new("left", 1.5), new("right", -2)], Decoded.Of(Profile(line), stream).Only<FieldMessage>().Probes);

    [Theory]
    [InlineData("""{"layouts":["left"]}""", "must have 'right'")]
    [InlineData("""{"layouts":["left right depth"]}""", "'depth' is not a field")]
    [InlineData("""{"layouts":[""]}""", "name the fields")]
    [InlineData("""{"pattern":"(","layouts":["left right"]}""", "regular expression")]
    [InlineData("""{"checksum":"crc","layouts":["left right"]}""", "one of none, xor, sum")]
    [InlineData("""{"delimiter":",","layouts":["left right"]}""", "not a known key")]
    [InlineData("""{"layouts":["left right"],"scales":{"left":0}}""", "zero")]
    public void A_mistake_in_a_profile_is_named(string line, string words) =>
        Assert.Contains(words, Assert.Throws<SettingsException>(() => ProfileCatalogue.Find(Profile(line))).Message);

    [Theory]
    [InlineData("""{"layouts":["left right"]}""", "A 1 2\n", "count of fields is 3, where line.layouts has 2")]
    [InlineData("""{"layouts":["- time left right"]}""", "A 7 1 2\n", "Field 2 is '7', which cannot be time")]
    [InlineData("""{"pattern":"L(.)R(.)","layouts":["left right"]}""", "1 2\n", "line.pattern")]
    [InlineData("""{"checksum":"xor","layouts":["left right"]}""", "1 2*00\n", "line.checksum")]
    public void A_line_that_does_not_fit_is_explained(string line, string stream, string words)
    {
        var decoder = new StreamDecoder(ProfileCatalogue.Find(Profile(line)));
        decoder.Decode(System.Text.Encoding.ASCII.GetBytes(stream), 0, (_, _) => { });
        Assert.Contains(words, decoder.ExplainLastDamaged());
    }

    [Fact]
    public void A_profile_of_the_users_own_can_be_simulated()
    {
        var profile = ProfileCatalogue.Find(
            Profile("""{"start":"!","checksum":"sum","layouts":["time right left"],"scales":{"left":-0.01}}"""));
        var read = Decoded.Of(profile, Simulated.Transmissions(profile, 1)).Only<FieldMessage>();
        Assert.All(read.Probes, probe => Assert.Equal(3, probe.FieldNt!.Value, 0.5));
    }

    [Fact]
    public void Every_profile_whose_format_is_unconfirmed_says_so() => Assert.All(
        ProfileCatalogue.BuiltIn.Where(profile => profile.Evidence == Evidence.Unconfirmed),
        profile => Assert.Contains("unconfirmed on hardware", profile.Description));

    [Fact]
    public void The_manual_lists_every_profile()
    {
        var manual = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "instruments.md"));
        Assert.All(ProfileCatalogue.BuiltIn, profile => Assert.Contains($"`{profile.Name}`", manual));
    }

    public void Dispose() => scratch.Dispose();

    string Profile(string line) => scratch.Write("own.json", $$"""
        { "name": "own", "driver": "line", "line": {{line}},
          "probes": [{ "input": "left", "kind": "gradiometer", "gap_m": 1 }, { "input": "right", "kind": "gradiometer", "gap_m": 1 }] }
        """);
}
