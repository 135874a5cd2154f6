namespace EmiField.Browser.Tests;

public sealed class LayoutTests
{
    const string Faults =
        """
        () => [...document.querySelectorAll("button, input, select, summary")].filter((control) => control.checkVisibility())
          .flatMap((control) => {
            const name = control.ariaLabel ?? (control.textContent || control.parentElement.textContent);
            if (control.closest(".panel-body")) control.scrollIntoView({ block: "center" });
            const { left, right, top, bottom, width, height } = control.getBoundingClientRect();
            if (Math.min(width, height) < 47.9) return `${name} is ${width} by ${height}`;
            if (left < 0 || top < 0 || right > innerWidth || bottom > innerHeight) return `${name} is off the screen`;
            return control.contains(document.elementFromPoint(left + width / 2, top + height / 2)) ? [] : `${name} is covered`;
          })
        """;

    [Fact]
    public async Task Every_control_is_48_pixels_and_in_reach_on_tablets_and_phones_in_both_themes()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var scratch = new Scratch();
        using var cart = new Cart(speed: 15);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Offer(scratch));
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await screen.TapAsync("Set up");
        await Expect(screen.Field(cart.MeterPort)).ToContainTextAsync("$PDLM");
        await CheckAsync(screen, "setup");
        await screen.TapAsync("Start recording");
        await Expect(screen.Vitals).ToContainTextAsync("RTK fixed");
        using var client = await Tablet.OfAsync(daemon);
        var (a, b) = (Ground.At(0, 0), Ground.At(12, 0));
        await client.CommandAsync(
            $$"""{"type":"guide","a":[{{a.Easting}},{{a.Northing}}],"b":[{{b.Easting}},{{b.Northing}}],"spacing_m":1}""");
        await cart.WalkAsync(walker => walker.Zigzag(12, 2, 0.5));
        await Expect(screen.Field("Depth")).ToBeAttachedAsync();
        await Expect(screen.Field("Light bar")).ToBeVisibleAsync();
        await CheckAsync(screen, "map");
        foreach (var opener in (string[])["Marker", "Survey", "Guide", "Charts", "Tablet"])
        {
            await screen.TapAsync(opener);
            await CheckAsync(screen, opener.ToLowerInvariant());
        }

        await Expect(screen.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(255, 255, 255)");
        await screen.TapAsync("Dark");
        await screen.Page.ReloadAsync();
        await Expect(screen.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(23, 30, 38)");
        await screen.Legend.TapAsync();
        await CheckAsync(screen, "dark-layers");
        await screen.TapAsync("Close");
        cart.Fault = _ => null;
        await Expect(screen.Alarm).ToBeVisibleAsync();
        await CheckAsync(screen, "dark-alarm");
    }

    static async Task CheckAsync(Screen screen, string name)
    {
        await screen.SaveAsync(name);
        foreach (var (width, height) in Screen.Sizes)
        {
            await screen.Page.SetViewportSizeAsync(width, height);
            await Screen.UntilAsync(
                async () => (name, width, Faults: string.Join("; ", await screen.Page.EvaluateAsync<string[]>(Faults))),
                seen => seen.Faults == "");
        }
    }
}
