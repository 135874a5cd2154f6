using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;

namespace EmiField.EndToEnd.Tests.Settings;

public sealed class SettingsFileTests : IDisposable
{
    readonly Scratch scratch = new();

    public static TheoryData<string> LiveProfiles =>
        [.. ProfileCatalogue.BuiltIn.Where(profile => profile.Driver != DriverKind.None).Select(profile => profile.Name)];

    [Fact]
    public void What_init_writes_passes_the_check_and_nothing_is_recorded()
    {
        Emifield.Run(scratch.Folder, "init", "--device", "cmd-mini=one", "--device", "nmea=two@4800", "--height", "0.15").Succeeded();
        var check = Emifield.Run(scratch.Folder, "run", "--config", "rig.json", "--check").Succeeded();
        Assert.Matches("^cmd-mini: .* on one, 0.15 m above the ground\\s+nmea: .* on two@4800\\s+The settings are sound", check.Output);
        Assert.Equal("warning: cmd-mini: assumed --scale f0m.", check.Errors.Trim());
        Assert.Equal([scratch["rig.json"]], Directory.GetFileSystemEntries(scratch.Folder));
    }

    [Theory]
    [MemberData(nameof(LiveProfiles))]
    public void A_rig_file_is_accepted_as_written_and_with_every_key_that_it_offers(string profile)
    {
        const string port = @"\\.\COM12";
        var text = RigFile.Text([new() { Profile = profile, Port = port }], null);
        Assert.All([text, Uncommented(text)], form => Assert.Equal(port, Assert.Single(Launch(form)).Port));
    }

    [Fact]
    public void The_repositorys_settings_are_the_defaults_and_their_comments_are_valid()
    {
        var text = File.ReadAllText(Path.Combine(Outside.Repository, UserSettings.StandingFile));
        var read = new UserSettings(scratch.Write("standing.json", text), []).Station;
        Assert.Equal(Json.ToObject(new StationSettings()).ToJsonString(), Json.ToObject(read).ToJsonString());
        Assert.Equal(2, Launch(Uncommented(text)).Count);
    }

    [Theory]
    [InlineData("""{"sesions":"a"}""", "'sesions' is not a known key. Did you mean 'sessions'?")]
    [InlineData("""{"HttpPort":80}""", "Did you mean 'http_port'?")]
    [InlineData("""{"processing":{"cell":1}}""", "'processing.cell' is not a known key. Did you mean 'cell_m'?")]
    [InlineData("""{"height_m":1}""", "It belongs under 'rig'.")]
    [InlineData("""{"colour":1}""", "not a known key. The keys there are station, ")]
    [InlineData("""{"devices":[{"profile":"nmea","prot":"a"}]}""", "'devices[0].prot' is not a known key. Did you mean 'port'?")]
    [InlineData("""{"devices":[{"profile":"g-882","port":"a","rig":{"abov":"b"}}]}""", "g-882: 'abov' is not a known key. Did you mean")]
    [InlineData("""{"devices":[{"profile":"dualem21s","port":"a"}]}""", "Did you mean 'dualem-21s'?")]
    [InlineData("""{"devices":[null]}""", "A port is missing")]
    [InlineData("""{"rig":{"height_m":"0,2"}}""", "'rig.height_m' must be a number")]
    [InlineData("""{"processing":{"magnetics":{"date":"4/5/26"}}}""", "must be a date")]
    [InlineData("""{"mirror":"D:\surveys"}""", "backslash")]
    [InlineData("{\"lan\":true\n\"logs\":\"a\"}", "on line 2")]
    public void A_mistake_is_named(string text, string words) =>
        Assert.Contains(words, Assert.Throws<SettingsException>(() => Launch(text)).Message);

    [Fact]
    public void A_Windows_code_page_is_refused_in_a_value_and_not_in_a_comment()
    {
        File.WriteAllText(scratch["rig.json"], "// pr\u00E9\n{}", System.Text.Encoding.Latin1);
        Assert.Empty(new UserSettings(scratch["rig.json"], []).Station.Devices);
        File.WriteAllText(scratch["rig.json"], "{\"sessions\":\"pr\u00E9\"}", System.Text.Encoding.Latin1);
        Assert.Contains("Save it as UTF-8", Assert.Throws<SettingsException>(() => new UserSettings(scratch["rig.json"], [])).Message);
    }

    [Fact]
    public void The_manual_has_every_key()
    {
        var manual = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "settings.md"));
        Assert.All(Keys(typeof(StationSettings)), key => Assert.Contains($"`{key}`", manual));

        static IEnumerable<string> Keys(Type type) => Json.Options.GetTypeInfo(type) is { ElementType: { } element } && element != type
            ? Keys(element)
            : Json.Options.GetTypeInfo(type).Properties.Where(key => key.Set is not null)
                .SelectMany(key => Keys(key.PropertyType).Prepend(key.Name));
    }

    public void Dispose() => scratch.Dispose();

    static string Uncommented(string text) => Regex.Replace(text, "// (?=[\"{])", "");

    IReadOnlyList<Processing.Inputs.SessionDevice> Launch(string text)
    {
        var settings = new UserSettings(scratch.Write("rig.json", text), []);
        return new DeviceSetup(settings, settings.Station.Devices).Launched()?.Devices ?? [];
    }
}
