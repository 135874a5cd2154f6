[assembly: AssemblyFixture(typeof(Chromium))]

namespace EmiField.Browser.Tests.Browsing;

/// <summary>The system's Chromium, started once for all tests, by the first that needs it.</summary>
public sealed class Chromium : IAsyncDisposable
{
    readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(StartAsync);

    /// <summary>A touch screen with nothing stored, and no page loaded yet. Without Chromium the test is skipped.</summary>
    internal static async Task<Screen> NewScreenAsync()
    {
        var (_, browser) = await (await TestContext.Current.GetFixture<Chromium>())!.started.Value;
        var context = await browser.NewContextAsync(new() { ViewportSize = new() { Width = 1280, Height = 800 }, HasTouch = true });
        context.SetDefaultTimeout((float)Emifield.Patience.TotalMilliseconds);
        return new(await context.NewPageAsync());
    }

    public async ValueTask DisposeAsync()
    {
        if (!started.IsValueCreated || !started.Value.IsCompletedSuccessfully)
            return;
        var (driver, browser) = await started.Value;
        await browser.DisposeAsync();
        driver.Dispose();
    }

    static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        var program = Outside.Program("chromium", "chromium-browser", "google-chrome", "chrome", "msedge");
        SetDefaultExpectTimeout((float)Emifield.Patience.TotalMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = program }));
    }
}
