using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Browser.Tests;

public sealed class MagneticsTests
{
    /// <summary>The colour of the markers and of the cone, in daylight.</summary>
    const string Magenta = "red > 180 && green < 50 && blue > 120 && blue < 165";

    [Fact]
    public async Task A_source_is_marked_on_the_map_and_a_tap_shows_its_depth_and_its_scalogram_with_the_cone()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var scratch = new Scratch();
        var (profile, walker) = (ProfileCatalogue.Find("gradiometer"), new Walker(-4, 0, 0, 1).Zigzag(9, 8, 0.25));
        SimulatedSession.Write(
            scratch["iron"],
            new Scenario(Villa.Ground, walker) { Profile = profile, HeightMetres = profile.UsualHeightM });
        using var daemon = await SimulatedSession.ReplayAsync(scratch["iron"]);
        using var client = await Tablet.OfAsync(daemon);
        await client.SettledAsync();
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await Expect(screen.Legend).ToContainTextAsync("nT");

        // The villa has a piece of iron here, 0.5 m down.
        var iron = Ground.At(3.2, 4.1);
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(iron), marker => marker is { Red: > 180, Green: < 50 });
        await screen.SaveAsync("sources");
        await screen.Map.TapAsync(iron);
        await Expect(screen.Fact("Kind")).ToHaveTextAsync("Compact");
        Assert.Equal(0.5, await screen.NumberAsync("Depth"), 0.1);
        var scalogram = screen.Field("Scalogram");
        await Screen.UntilAsync(() => Picture.ShareAsync(scalogram, Magenta), cone => cone > 0.0005);
        await screen.SaveAsync("scalogram");
        await screen.TapAsync("Line", "Modulus");
        await Screen.UntilAsync(() => Picture.ShareAsync(scalogram, "red > 50 && red < 80 && green < 60 && blue > 75"), low => low > 0.01);
        await screen.SaveAsync("scalogram-line");
        await screen.TapAsync("Occurrence");
        await Expect(screen.Panel.Locator(".legend")).Not.ToContainTextAsync("nT");
        await screen.SaveAsync("occurrence");

        await screen.Legend.TapAsync();
        await screen.ToggleAsync("Magnetic sources");
        await screen.TapAsync("Reduced to the pole");
        await Screen.UntilAsync(screen.Map.TilesAsync, held => held.Layer == "magnetic_pole" && held.Tiles.Count > 0);
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(iron), grey => grey.Alpha == 255 && grey.Red == grey.Green);
    }
}
