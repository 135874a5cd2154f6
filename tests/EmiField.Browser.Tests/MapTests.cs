namespace EmiField.Browser.Tests;

public sealed class MapTests(SurveyedVilla villa) : IClassFixture<SurveyedVilla>
{
    const string Yellow = "red > 180 && green > 200 && blue < 90";

    static readonly Place Kiln = SurveyedVilla.Kiln, Room = Ground.At(12, 3.5), Ditch = Ground.At(22.2, 8);

    [Fact]
    public async Task Fingers_pan_and_pinch_and_the_buttons_turn_and_fit_the_map()
    {
        await using var screen = await villa.OpenAsync();
        var map = screen.Map;
        var (start, startScale) = (await map.SteadyPointOfAsync(Kiln), await PixelsPerMetreAsync());
        var scaleBar = screen.Page.Locator(".scale-bar");
        Assert.Equal(startScale * await Numbers.OfAsync(scaleBar), (await scaleBar.Locator("span").BoundingBoxAsync())!.Width, 1.0);

        await map.DragAsync((600, 400, 700, 450));
        await Screen.UntilAsync(() => map.PointOfAsync(Kiln), at => double.Hypot(at.X - start.X - 100, at.Y - start.Y - 50) < 2);
        await map.DragAsync((550, 400, 500, 400), (650, 400, 700, 400));
        await Screen.UntilAsync(PixelsPerMetreAsync, scale => Math.Abs(scale / startScale - 2) < 0.02);
        await screen.TapAsync("Whole survey");
        await Screen.UntilAsync(() => map.PointOfAsync(Kiln), at => double.Hypot(at.X - start.X, at.Y - start.Y) < 3);

        // The walk ended at the far corner, heading along x.
        await screen.TapAsync("Follow me", "Heading up");
        var (end, behind) = (await map.SteadyPointOfAsync(Ground.At(24, 11)), await map.PointOfAsync(Ground.At(19, 11)));
        Assert.Equal(640, end.X, 10.0);
        Assert.Equal(640, behind.X, 20.0);
        Assert.True(behind.Y > end.Y);

        async Task<double> PixelsPerMetreAsync() =>
            ((await map.PointOfAsync(Kiln with { Easting = Kiln.Easting + 10 })).X - (await map.PointOfAsync(Kiln)).X) / 10;
    }

    [Fact]
    public async Task Layers_depths_colours_and_limits_change_the_picture_and_a_tap_reads_it()
    {
        await using var screen = await villa.OpenAsync();
        await screen.Map.TapAsync(Kiln);
        var probed = screen.Panel.Locator("output");
        await Screen.UntilAsync(() => Numbers.OfAsync(probed), thousandths => thousandths is > 5 and < 20);
        Assert.Equal(Kiln.Easting, await screen.NumberAsync("Easting"), 0.1);
        Assert.Equal(Kiln.Northing, await screen.NumberAsync("Northing"), 0.1);
        await screen.Field("Depth").FillAsync("18");
        await Expect(screen.Legend).ToContainTextAsync("Below the depth of investigation");
        await Screen.UntilAsync(() => Numbers.OfAsync(probed), thousandths => thousandths < 4);
        await screen.Field("Depth").FillAsync("5");

        await screen.Legend.TapAsync();
        await screen.TapAsync("Greyscale");
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(Kiln), colour => colour == new Colour(0, 0, 0, 255));
        await screen.TapAsync("Manual limits");
        await screen.Field("Low (10⁻³ SI)").FillAsync("-100");
        await screen.Field("High (10⁻³ SI)").FillAsync("100");
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(Room), colour => colour.Red is > 124 and < 131);

        foreach (var kind in (string[])["Depth slices", "Predicted by the model", "Maps"])
        {
            await screen.ChooseAsync(kind, "Conductivity");
            await Expect(screen.Legend).ToContainTextAsync("mS/m");
            await Screen.UntilAsync(() => screen.Map.ColourAtAsync(Ditch), colour => colour.IsHigh);
        }

        await screen.ChooseAsync("Maps", "PERP2.1");
        await Screen.UntilAsync(screen.Map.TilesAsync, held => held.Layer == "perp2.1_conductivity" && held.Tiles.Count > 0);
    }

    [Fact]
    public async Task Two_taps_cut_a_section_or_a_block_that_shows_the_walls()
    {
        await using var screen = await villa.OpenAsync();
        await screen.TapAsync("Section");
        await screen.Map.TapAsync(Ground.At(4.5, 3.5));
        await screen.Map.TapAsync(Ground.At(20, 3.5));
        await Screen.UntilAsync(() => Picture.ShareAsync(screen.Field("Vertical section"), Yellow), share => share is > 0.005 and < 0.1);
        await screen.SaveAsync("section");

        await screen.TapAsync("Close", "3D view");
        await screen.Map.TapAsync(Ground.At(4, 0));
        await screen.Map.TapAsync(Ground.At(20, 11));
        var bodies = await Screen.UntilAsync(BodiesAsync, share => share is > 0.01 and < 0.3);
        await screen.SaveAsync("solid");
        await screen.Field("Threshold").FillAsync("1");
        await Screen.UntilAsync(BodiesAsync, share => share < bodies / 2);

        Task<double> BodiesAsync() => Picture.ShareAsync(screen.Field("Isosurface"), "red > blue + 60 && green > blue + 20");
    }

    [Fact]
    public async Task The_drift_has_its_curve_and_control_points_and_each_channel_its_misfit()
    {
        await using var screen = await villa.OpenAsync();
        await screen.TapAsync("Charts", "Drift");
        var chart = screen.Panel.Locator("canvas");
        await Screen.UntilAsync(() => Picture.ShareAsync(chart, "blue > red + 100"), curve => curve > 0.003);
        await Screen.UntilAsync(() => Picture.ShareAsync(chart, "red > blue + 100"), points => points > 0.001);

        // The instrument has 30 ppm of noise.
        await screen.TapAsync("Misfit");
        Assert.InRange(await Numbers.OfAsync(screen.Group("Susceptibility").Locator("td:text-is('HCP1') + td")), 20, 60);
        await Expect(screen.Panel.Locator("tbody tr")).ToHaveCountAsync(8);
    }

    [Fact]
    public async Task A_replay_pauses_changes_speed_and_seeks_both_ways()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var scratch = new Scratch();
        using var daemon = await Emifield.ServeAsync(scratch.Folder, ["replay", villa.Recorded(), "--speed", "1", .. Cheap.Coarse]);
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        var position = screen.Field("Position in the replay");
        await screen.TapAsync("Pause", "Survey");
        await Expect(screen.Button("Play")).ToBeVisibleAsync();

        // The instrument takes ten readings a second.
        await position.FillAsync("20");
        await Screen.UntilAsync(() => screen.NumberAsync("Readings"), readings => readings is > 190 and < 210);
        await position.FillAsync("4");
        await Screen.UntilAsync(() => screen.NumberAsync("Readings"), readings => readings is > 30 and < 50);
        await Expect(screen.Page.Locator(".prompt")).ToContainTextAsync("Calibration line");

        using var client = await Tablet.OfAsync(daemon);
        await screen.Field("Speed").SelectOptionAsync("30");
        await client.SeesAsync(() => (double)client.Status!["replay"]!["speed"]! == 30);
        await screen.TapAsync("Play");
        await Screen.UntilAsync(() => screen.NumberAsync("Readings"), readings => readings > 200);
    }
}
