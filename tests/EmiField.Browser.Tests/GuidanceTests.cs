namespace EmiField.Browser.Tests;

public sealed class GuidanceTests
{
    [Fact]
    public async Task The_light_bar_steers_to_the_nearest_line_a_skipped_line_is_a_gap_and_profiles_scroll()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var scratch = new Scratch();
        using var cart = new Cart(speed: 15);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Run);
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await Expect(screen.Vitals).ToContainTextAsync("RTK fixed");

        await screen.TapAsync("Guide");
        await screen.Field("Line spacing (m)").FillAsync("1");
        await screen.TapAsync("Set A here");
        await cart.WalkAsync(walker => walker.To(10, 0));
        await Screen.UntilAsync(screen.Map.WalkerAsync, here => here.MetresFrom(Ground.At(10, 0)) < 0.1);
        await screen.TapAsync("Set B here");
        var lightBar = screen.Field("Light bar");
        await Expect(lightBar).ToContainTextAsync("A–B");

        // Walking back, 0.3 m beyond the next line, that line is to the left.
        await cart.WalkAsync(walker => walker.To(10, 1.3).To(0, 1.3));
        await Expect(lightBar).ToContainTextAsync("A–B +1");
        await Screen.UntilAsync(() => Numbers.OfAsync(lightBar.Locator("strong")), metres => Math.Abs(metres - 0.3) < 0.05);
        await Expect(screen.Field("Steer left")).ToBeVisibleAsync();
        await cart.WalkAsync(walker => walker.To(0, 4.3).To(10, 4.3));
        await Expect(lightBar).ToContainTextAsync("A–B +4");
        await Expect(screen.Field("Steer right")).ToBeVisibleAsync();

        await screen.TapAsync("Guide");
        await screen.ToggleAsync("Coverage and gaps");
        await Screen.UntilAsync(() => screen.NumberAsync("Gaps between lines"), squareMetres => squareMetres is > 16 and < 22);
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(Ground.At(5.3, 2.5)), gap => gap is { Red: > 150, Green: < 60 });
        await Screen.UntilAsync(() => screen.NumberAsync("Area done"), squareMetres => squareMetres > 20);
        await screen.SaveAsync("coverage");

        // The host is 30 mS/m, which the instrument reads lower from its height.
        await screen.TapAsync("Charts");
        var latest = screen.Panel.Locator(".chart-key strong").First;
        await Screen.UntilAsync(() => Numbers.OfAsync(latest), corrected => corrected is > 29 and < 32);
        await screen.TapAsync("Raw");
        await Screen.UntilAsync(() => Numbers.OfAsync(latest), raw => raw is > 24 and < 28.5);
        await Screen.UntilAsync(() => Picture.ShareAsync(screen.Panel.Locator("canvas"), "blue > red + 100"), trace => trace > 0.003);
    }

    [Fact]
    public async Task With_no_receiver_lines_are_placed_by_the_operators_marks()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var scratch = new Scratch();
        using var cart = new Cart(speed: 1);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Run[..^2]);
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await Expect(screen.Vitals).ToContainTextAsync("12.6 V");
        await screen.TapAsync("Guide");
        await screen.Field("Line length (m)").FillAsync("2");
        await screen.Field("A mark every (m)").FillAsync("1");
        await screen.TapAsync("Start the first line");
        await WalkThenTapAsync("Passing a mark");
        await Expect(screen.Page.Locator(".prompt")).ToContainTextAsync("1.0 m");
        await screen.SaveAsync("tapes");
        await WalkThenTapAsync("End line");
        await Expect(screen.Button("Start line")).ToBeVisibleAsync();
        await screen.Page.ReloadAsync();
        await screen.TapAsync("Start line");
        await WalkThenTapAsync("Passing a mark");

        await Screen.UntilAsync(screen.Map.WalkerAsync, here => here.MetresFrom(new(1, 1)) < 0.5);
        await cart.WalkAsync(walker => walker.Stand(3));
        await Expect(screen.Alarm).ToBeHiddenAsync();
        await Expect(screen.Vitals).Not.ToContainTextAsync("ago");

        async Task WalkThenTapAsync(string button)
        {
            await cart.WalkAsync(walker => walker.Stand(1));
            await screen.TapAsync(button);
        }
    }
}
