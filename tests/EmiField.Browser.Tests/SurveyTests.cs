using System.Text.Json.Nodes;

namespace EmiField.Browser.Tests;

public sealed class SurveyTests : IDisposable
{
    const string Markup = "<b>x</b>";

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_whole_survey_is_run_from_the_page_alone_and_its_name_and_notes_show_as_typed()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var cart = new Cart(speed: 12);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Offer(scratch));
        await screen.Page.GotoAsync(daemon.Viewer.ToString());

        await screen.TapAsync("Set up");
        var (meter, receiver) = (screen.Field(cart.MeterPort), screen.Field(cart.ReceiverPort));
        await Expect(meter).ToContainTextAsync("$PDLM");
        await Expect(receiver).ToContainTextAsync("$GNGGA");
        await Expect(receiver.GetByLabel("Profile")).ToHaveValueAsync("nmea");
        await meter.GetByLabel("Profile").SelectOptionAsync(Cart.Instrument);
        await meter.GetByLabel("Height above the ground (m)").FillAsync("0.21");
        await screen.Field("Survey name").FillAsync(Markup);
        await screen.TapAsync("Start recording");
        await Expect(screen.State).ToHaveTextAsync("Recording");
        await Expect(screen.Page.Locator("h1")).ToHaveTextAsync(Markup);
        await Expect(screen.Vitals).ToContainTextAsync("RTK fixed");

        await screen.TapAsync("Survey", "Base station");
        await Expect(screen.Page.Locator(".prompt")).ToContainTextAsync("Base station");
        await screen.TapAsync("End", "Survey", "Calibration line");
        await Expect(screen.Page.Locator(".prompt")).ToContainTextAsync("Calibration line");
        await cart.WalkAsync(walker => walker.To(0, 4));
        await screen.TapAsync("End");
        await Expect(screen.Page.Locator(".prompt")).ToBeHiddenAsync();
        await cart.WalkAsync(walker => walker.To(-2, 4).To(-2, 0).Zigzag(10, 2.5, 0.5).Stand(5));

        await screen.TapAsync("Marker");
        await screen.Field("Note").FillAsync(Markup);
        await screen.TapAsync("Mark here");
        await Expect(screen.Panel).ToBeHiddenAsync();
        await screen.TapAsync("Marker");
        await Expect(screen.Group("Marked").Locator("strong")).ToHaveTextAsync(Markup);

        // The discard is taken back once, and then stands.
        await screen.TapAsync("Survey", "Discard last line", "Restore line");
        await Expect(screen.Button("Restore line")).ToBeDisabledAsync();
        await screen.TapAsync("Discard last line");
        await Expect(screen.Button("Restore line")).ToBeEnabledAsync();

        await screen.TapAsync("Pause");
        await Expect(screen.State).ToHaveTextAsync("Paused");
        await cart.WalkAsync(walker => walker.To(-5, 2.5));
        await screen.TapAsync("Continue");
        await Expect(screen.State).ToHaveTextAsync("Recording");
        await screen.TapAsync("Finish", "Tap again to finish");
        await Expect(screen.State).ToHaveTextAsync("Finished");
        await screen.TapAsync("Export");
        await Expect(screen.Group("Results").Locator(".note.good")).ToContainTextAsync("export");
        CheckExport(Path.Combine(await screen.Fact("Folder").InnerTextAsync(), "export"));

        using var client = await Tablet.OfAsync(daemon);
        await client.FollowAsync("track");
        await client.SeesAsync(() =>
            client.Json("track")?["paths"]!.AsArray().Any(path => $"{path!["kind"]}" == "calibration-line") == true);

        await screen.TapAsync("Resume a survey");
        await Expect(screen.Panel.Locator("strong")).ToHaveTextAsync(Markup);
        await screen.TapAsync("Resume");
        await Expect(screen.State).ToHaveTextAsync("Recording");
        await screen.TapAsync("Marker");
        await Expect(screen.Group("Marked").Locator("strong")).ToHaveTextAsync(Markup);
        await Expect(screen.Page.Locator("b")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Monitoring_records_nothing_and_a_height_calibration_is_guided()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var cart = new Cart(speed: 2);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Offer(scratch));
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await screen.TapAsync("Set up");
        await screen.Field(cart.MeterPort).GetByLabel("Profile").SelectOptionAsync(Cart.Instrument);
        await screen.Field("Height above the ground (m)").FillAsync("0.2");
        await screen.TapAsync("Monitor only");
        await Expect(screen.State).ToHaveTextAsync("Not recording");
        await Expect(screen.Vitals).ToContainTextAsync("12.6 V");

        await screen.TapAsync("Survey", "Height calibration", "Measure");
        await Expect(screen.Field("Height (m)")).ToHaveValueAsync("1.5");
        await cart.WalkAsync(walker => walker.Stand(1, heightMetres: 1.5).Stand(1, heightMetres: 1.5));
        await screen.TapAsync("Measure");
        await screen.Field("Ground conductivity (mS/m)").FillAsync("30");
        await screen.TapAsync("Calibrate");

        // The simulated instrument has no error of gain.
        Assert.Equal(1, await Numbers.OfAsync(screen.Panel.Locator("td:text-is('HCP1') + td")), 0.05);
        Assert.Empty(Directory.GetFiles(scratch.Folder, "*.mcap", SearchOption.AllDirectories));
    }

    static void CheckExport(string folder)
    {
        var rows = File.ReadLines(Path.Combine(folder, "soundings.csv")).Skip(1).Select(row => row.Split(',')).ToLookup(row => row[5]);
        var discarded = rows.Where(flags => flags.Key == "discarded").SelectMany(flagged => flagged).ToList();
        var (start, end) = (Ground.At(10, 2.5), Ground.At(-2, 2.5));
        Assert.InRange(discarded.Max(row => Distance(row, start)) - discarded.Min(row => Distance(row, start)), 9, 12.6);
        Assert.All(discarded, row => Assert.InRange(Distance(row, start) + Distance(row, end), 11.9, 12.6));
        Assert.Contains(rows, flags => flags.Key.Contains("paused"));
        Assert.True(File.Exists(Path.Combine(folder, "volumes", "susceptibility.tif")));
        var report = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "report.json")))!.ToJsonString();
        Assert.Contains("\"height_m\":0.21", report);

        static double Distance(string[] row, Place place) => place.MetresFrom(new(double.Parse(row[2]), double.Parse(row[3])));
    }
}
