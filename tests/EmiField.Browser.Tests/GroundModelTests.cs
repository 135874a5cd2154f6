using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Browser.Tests;

public sealed class GroundModelTests
{
    [Fact]
    public async Task A_block_is_fitted_in_a_tapped_box_and_layered_models_are_drawn_on_request()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var scratch = new Scratch();
        var ground = new VirtualGround(hostMsM: 30, hostSusceptibilitySi: 3e-4, [Body.Between(4, 2.5, 6, 3.5, 0.4, 1, 0.006, 0)]);
        SimulatedSession.Write(scratch["pit"], new Scenario(ground, new Walker(0, 0, 0, 1.5).Zigzag(10, 6, 0.5)));
        using var daemon = await SimulatedSession.ReplayAsync(scratch["pit"], Cheap.Coarse);
        using var client = await Tablet.OfAsync(daemon);
        await client.SettledAsync();
        await screen.Page.GotoAsync(daemon.Viewer.ToString());

        var centre = Ground.At(5, 3);
        await screen.TapAsync("Fit a block");
        await screen.Map.TapAsync(new(centre.Easting - 3.5, centre.Northing - 3));
        await screen.Map.TapAsync(new(centre.Easting + 3.5, centre.Northing + 3));

        // Four blocks take long enough to be cancelled.
        await screen.TapAsync("4", "Fit");
        await Expect(screen.Panel.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await screen.TapAsync("Cancel");
        await client.SeesAsync(() => $"{client.Status!["jobs"]![0]!["state"]}" == "cancelled");

        await screen.TapAsync("1", "Fit");
        Assert.Equal(0.4, await ValueAsync("Top (m)"), 0.15);
        Assert.Equal(2, await ValueAsync("Length (m)"), 0.3);
        foreach (var map in (string[])["Observed", "Fitted"])
            await Screen.UntilAsync(() => Picture.ShareAsync(screen.Field(map), "green > red + 60"), share => share > 0.01);
        await screen.SaveAsync("target");

        // The outline stays on the map, and a tap on it brings the numbers back.
        await screen.TapAsync("Close");
        await Screen.UntilAsync(
            () => Picture.ShareAsync(screen.Map.Canvas, "red > 180 && green < 50 && blue > 120 && blue < 165"),
            outline => outline > 0.0001);
        await screen.Map.TapAsync(centre);
        await Expect(screen.Field("Fitted")).ToBeVisibleAsync();

        await screen.Legend.TapAsync();
        await screen.TapAsync("Layered models", "Each alone");
        await screen.Field("Thicknesses above the half-space (m)").FillAsync("0.5");
        await screen.Field("Depths of the boundaries (m)").FillAsync("0.1, 0.4, 1");
        await screen.TapAsync("Apply");
        await Expect(screen.Group("Reference profile").Locator("tbody tr")).ToHaveCountAsync(2);
        await screen.SaveAsync("layering");
        await screen.Legend.TapAsync();
        await screen.ChooseAsync("Few layers", "Susceptibility");
        await Expect(screen.Legend).ToContainTextAsync("0.40–1.00 m");
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(Ground.At(5.5, 2.8)), body => body.IsHigh);
        await screen.ChooseAsync("1D models", "Conductivity");
        await screen.SaveAsync("layered");
        await screen.TapAsync("Close");
        await screen.Map.TapAsync(Ground.At(1.5, 1));
        await Screen.UntilAsync(() => Numbers.OfAsync(screen.Panel.Locator("output")), host => host is > 27 and < 33);
        await screen.SaveAsync("layered-probe");

        Task<double> ValueAsync(string name) => Numbers.OfAsync(screen.Panel.Locator($"td:text-is('{name}') + td"));
    }
}
