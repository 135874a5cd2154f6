using System.Text.RegularExpressions;

namespace EmiField.Browser.Tests;

public sealed partial class AlarmTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_silent_instrument_and_a_stopped_daemon_are_seen_and_heard()
    {
        await using var screen = await Chromium.NewScreenAsync();
        await screen.Page.AddInitScriptAsync(
            """
            const start = OscillatorNode.prototype.start;
            window.sirenNotes = 0;
            OscillatorNode.prototype.start = function (when) {
              if (this.context.state === "running" && this.frequency.value > 700) sirenNotes++;
              start.call(this, when);
            };
            """);
        using var cart = new Cart(speed: 1);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Run);
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await screen.TapAsync("Turn the alarm sound on");
        await LooksHealthyAsync(screen);

        var notes = await screen.Page.EvaluateAsync<int>("sirenNotes");
        await TimeAlarmAsync(screen, "dualem-1s is silent", () => cart.Fault = sentence => sentence[0] == 'P' ? null : sentence);
        await Expect(screen.Vitals).ToContainTextAsync(InstrumentAge());
        await Screen.UntilAsync(() => screen.Page.EvaluateAsync<int>("sirenNotes"), played => played > notes);
        await screen.TapAsync("Silence");
        await Expect(screen.Button("Silence")).ToBeHiddenAsync();
        await Expect(screen.Alarm).ToContainTextAsync("dualem-1s is silent");
        cart.Fault = null;
        await LooksHealthyAsync(screen);

        var stopped = Task.FromResult(-1);
        await TimeAlarmAsync(screen, "EmiField stopped", () => stopped = daemon.StopAsync());
        await LooksFrozenAsync(screen);
        Assert.Equal(0, await stopped);
    }

    [Fact]
    public async Task A_dead_link_and_a_crash_freeze_the_page_visibly_and_it_recovers_by_itself()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var cart = new Cart(speed: 1);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Run);
        using var wifi = new Wifi(daemon);
        await screen.Page.GotoAsync(wifi.Viewer.ToString());
        await LooksHealthyAsync(screen);

        await TimeAlarmAsync(screen, "No link", wifi.Fail, "a dead link");
        await LooksFrozenAsync(screen);
        wifi.Recover();
        await LooksHealthyAsync(screen);

        await TimeAlarmAsync(screen, "No link", daemon.Process.Kill, "a crash");
        await LooksFrozenAsync(screen);
    }

    [Fact]
    public async Task A_flat_battery_tilt_sparse_readings_a_poor_or_lost_fix_and_a_full_disk_each_show()
    {
        await using var screen = await Chromium.NewScreenAsync();
        using var cart = new Cart(speed: 5);
        var settings = scratch.Write("disk.json", $$"""{"low_disk_mb":{{int.MaxValue}}}""");
        using var daemon = await Emifield.ServeAsync(scratch.Folder, [.. cart.Run, "--config", settings]);
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await Expect(screen.Page.Locator(".warning-banner")).ToContainTextAsync("disk");
        await screen.Vitals.TapAsync();

        cart.Fault = sentence => sentence.StartsWith("PDLMA", StringComparison.Ordinal)
            ? "PDLMA,+10.40,+14.0,+01.0,+25.0"
            : sentence.Replace(",4,17,0.7,", ",1,04,9.0,");
        await cart.WalkAsync(walker => walker.To(5, 0));
        foreach (var warning in (string[])["down to 10.4 V", "tilted", "The fix is poor"])
            await Expect(screen.Panel).ToContainTextAsync(warning);

        // Two sentences make a reading, and one reading in five is sent.
        var sent = 0;
        cart.Fault = sentence => sentence[0] == 'G' || sent++ % 10 < 2 ? sentence : null;
        _ = cart.WalkAsync(walker => walker.To(1000, 0));
        await Expect(screen.Panel).ToContainTextAsync("Slow down");

        cart.Fault = sentence => sentence[0] == 'G' ? "GPGGA,,,,,,0,,,,M,,M,," : sentence;
        await Expect(screen.Alarm).ToContainTextAsync("There is no position");
    }

    /// <summary>The page itself notes when the banner appears, so that polling adds nothing to the figure.</summary>
    static async Task TimeAlarmAsync(Screen screen, string message, Action cause, string? what = null)
    {
        await screen.Page.EvaluateAsync(
            """
            (message) => {
              window.alarmed = new Promise((resolve) => new MutationObserver(() => {
                if (document.querySelector("[role=alert]")?.textContent.includes(message)) resolve(Date.now());
              }).observe(document.body, { childList: true, characterData: true, subtree: true }));
            }
            """,
            message);
        var causedAt = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        cause();
        var shownAt = await screen.Page.EvaluateAsync<double>("alarmed").WaitAsync(Emifield.Patience);
        Figures.Report($"The alarm for {what ?? $"'{message}'"} shows after {(shownAt - causedAt) / 1000:0.00} s.");
    }

    static async Task LooksHealthyAsync(Screen screen)
    {
        await Expect(screen.Vitals).ToContainTextAsync("12.6 VFixRTK fixed");
        await Expect(screen.Alarm).ToBeHiddenAsync();
        await Expect(screen.State).ToHaveTextAsync("Recording");
    }

    static async Task LooksFrozenAsync(Screen screen)
    {
        await Expect(screen.State).ToHaveTextAsync("No link");
        await Expect(screen.Button("Pause").Or(screen.Button("Record"))).ToBeDisabledAsync();
        await Expect(screen.Map.Canvas).ToHaveCSSAsync("filter", "grayscale(1)");
        var values = await screen.Vitals.Locator("strong").AllInnerTextsAsync();
        Assert.NotEmpty(values);
        Assert.All(values, value => Assert.EndsWith("s ago", value));
    }

    [GeneratedRegex(@"dualem-1s\d+ s ago")]
    private static partial Regex InstrumentAge();
}
