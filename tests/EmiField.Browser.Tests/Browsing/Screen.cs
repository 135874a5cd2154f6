using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace EmiField.Browser.Tests.Browsing;

/// <summary>The page as the operator uses it. Closing it fails the test if its code threw, or asked another machine for anything.</summary>
internal sealed class Screen : IAsyncDisposable
{
    /// <summary>A tablet and a phone, each held both ways. The last is the one that a page opens with.</summary>
    public static readonly (int Width, int Height)[] Sizes = [(844, 390), (390, 844), (800, 1280), (1280, 800)];

    readonly ConcurrentQueue<string> faults = [];

    public Screen(IPage page)
    {
        (Page, Map) = (page, new(page));
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(request.Url).IsLoopback)
                faults.Enqueue($"The page asked for {request.Url}.");
        };
    }

    public IPage Page { get; }

    public MapView Map { get; }

    public ILocator State => Page.Locator(".state");

    public ILocator Vitals => Page.GetByTitle("Health");

    public ILocator Legend => Page.GetByTitle("Layers");

    public ILocator Panel => Page.GetByRole(AriaRole.Complementary);

    public ILocator Alarm => Page.GetByRole(AriaRole.Alert);

    /// <summary>Waits for what no locator can express.</summary>
    /// <returns>The first value that is accepted.</returns>
    public static async Task<T> UntilAsync<T>(
        Func<Task<T>> look, Func<T, bool> accept, [CallerArgumentExpression(nameof(accept))] string text = "")
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(100))
        {
            var seen = await look();
            if (accept(seen))
                return seen;
            Assert.True(clock.Elapsed < Emifield.Patience, $"This never came true: {text}. Last seen: {seen}");
        }
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Group(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    /// <summary>The value beside a name in the open panel.</summary>
    public ILocator Fact(string name) => Panel.Locator($"dt:text-is('{name}') + dd");

    public Task<double> NumberAsync(string fact) => Numbers.OfAsync(Fact(fact));

    /// <summary>Taps buttons in turn, each once it is there and enabled.</summary>
    public async Task TapAsync(params string[] buttons)
    {
        foreach (var name in buttons)
            await Button(name).TapAsync();
    }

    /// <summary>Taps a button in one part of a panel.</summary>
    public Task ChooseAsync(string group, string button) =>
        Group(group).GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).TapAsync();

    public Task ToggleAsync(string name) => Page.GetByRole(AriaRole.Switch, new() { Name = name }).TapAsync();

    /// <summary>Saves screenshots at every size, if <c>EMIFIELD_SCREENSHOTS</c> names a folder for them.</summary>
    public async Task SaveAsync(string name)
    {
        if (Environment.GetEnvironmentVariable("EMIFIELD_SCREENSHOTS") is not { } folder)
            return;
        foreach (var (width, height) in Sizes)
        {
            await Page.SetViewportSizeAsync(width, height);
            await Map.SteadyAsync();
            await Page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}x{height}.png") });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(faults);
    }
}
