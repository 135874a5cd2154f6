using System.Diagnostics;
using System.Runtime.InteropServices;

namespace EmiField.Browser.Tests;

/// <summary>
/// The field is small, unless <c>EMIFIELD_HECTARES</c> says otherwise. In a smaller one the latecomer joins before the middle is walked.
/// </summary>
public sealed class CatchUpTests : IDisposable
{
    const int MissedUpdates = 200;

    static readonly double Hectares = Figures.Size("EMIFIELD_HECTARES", 0.15);
    static readonly TimeSpan Patience = Emifield.Patience * (2 + Hectares);

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_tablet_that_sleeps_or_joins_late_ends_with_exactly_the_daemons_tiles_and_draws_under_2_Mbit_a_second()
    {
        await using var sleeper = await Chromium.NewScreenAsync();
        var seconds = WideField.Write(scratch["field.csv"], Hectares);
        using var daemon = await Emifield.ServeAsync(
            scratch.Folder, ["replay", "field.csv", "--instrument", "dualem-21s", "--height", "0.2", "--speed", "1", .. Cheap.Inversion]);
        using var client = await Tablet.OfAsync(daemon);
        using var wifi = new Wifi(daemon);
        await PlayToAsync(client, 0.05 * seconds);
        await sleeper.Page.GotoAsync(wifi.Viewer.ToString());
        await HoldsTheDaemonsTilesAsync(sleeper, client);

        // Asleep, the page runs no code and its link is dead.
        var (epoch, revision) = Newest(client);
        await using var devTools = await sleeper.Page.Context.NewCDPSessionAsync(sleeper.Page);
        await devTools.SendAsync("Debugger.enable");
        await devTools.SendAsync("Debugger.pause");
        wifi.Fail();
        await PlayToAsync(client, seconds - 600);
        await client.CommandAsync("""{"type":"replay","paused":false,"speed":3}""");
        await client.SeesAsync(() => Newest(client).Revision >= revision + MissedUpdates, Patience);
        await client.CommandAsync("""{"type":"replay","paused":true,"speed":1}""");
        Assert.True(epoch == Newest(client).Epoch, "The grid has changed, so the page would start afresh and not catch up.");
        wifi.Recover();
        await devTools.SendAsync("Debugger.disable");
        var count = await HoldsTheDaemonsTilesAsync(sleeper, client);
        Figures.Report($"After sleeping through {Newest(client).Revision - revision} updates the page holds all {count} tiles exactly.");

        await using (var latecomer = await Chromium.NewScreenAsync())
        {
            await TimeFirstPictureAsync(latecomer, daemon.Viewer);
            await HoldsTheDaemonsTilesAsync(latecomer, client);
        }

        await client.CommandAsync("""{"type":"replay","paused":false}""");
        await DrawsLittleAsync(wifi, client, "the whole survey");
        await sleeper.TapAsync("Follow me");
        for (var step = 0; step < 6; step++)
            await sleeper.TapAsync("Zoom in");
        await Expect(sleeper.Map.Canvas).ToHaveAttributeAsync("aria-busy", "false");
        await DrawsLittleAsync(wifi, client, "the walker, in full detail");
    }

    static (uint Epoch, uint Revision) Newest(Tablet client) =>
        ((uint)client.Json("manifest")!["epoch"]!, Listed(client).Select(tile => tile.Revision).LastOrDefault());

    static List<(int Column, int Row, uint Revision)> Listed(Tablet client) =>
        [.. client.Json("manifest")!["tiles"]!.AsArray().Select(tile => ((int)tile![0]!, (int)tile[1]!, (uint)tile[2]!))
            .OrderBy(tile => tile.Item3)];

    /// <summary>Seeks, and waits until the ground up to there is mapped and inverted.</summary>
    static async Task PlayToAsync(Tablet client, double seconds)
    {
        await client.CommandAsync($$"""{"type":"replay","paused":true,"position_s":{{seconds}}}""");
        await client.SeesAsync(
            () => client.Json("manifest") is { } manifest && (double)manifest["area_m2"]! > 0.97 * seconds
                && manifest["volumes"]!.AsArray().Count > 0 && (int)client.Status!["processing"]!["waiting_tiles"]! == 0,
            Patience);
    }

    /// <summary>Compares every cell with what a client of its own is sent, decoded as <c>docs/mqtt.md</c> says.</summary>
    /// <returns>How many tiles there are.</returns>
    static async Task<int> HoldsTheDaemonsTilesAsync(Screen screen, Tablet client)
    {
        var count = 0;
        await Screen.UntilAsync(DifferenceAsync, difference => difference is null);
        return count;

        async Task<string?> DifferenceAsync()
        {
            var (layer, level, held) = await screen.Map.TilesAsync();
            var listed = Listed(client);
            if (listed.Count == 0 || !listed.ToHashSet().SetEquals(held.Select(tile => (tile.Column, tile.Row, tile.Revision))))
                return $"The page's {held.Count} tiles are not the manifest's {listed.Count}.";
            await client.FollowAsync($"tile/{layer}/{level}/#");
            foreach (var some in listed.Select(tile => $"[{tile.Column},{tile.Row}]").Chunk(256))
                await client.CommandAsync(
                    $$"""{"type":"tiles","layer":"{{layer}}","level":{{level}},"tiles":[{{string.Join(',', some)}}]}""");
            count = held.Count;
            return held.Find(tile => !Equal(tile, client.Latest[$"tile/{layer}/{level}/{tile.Column}/{tile.Row}"])) is { } odd
                ? $"Tile {odd.Column}/{odd.Row} differs."
                : null;
        }
    }

    static bool Equal(HeldTile held, byte[] sent)
    {
        var (offset, scale) = ((double)BitConverter.ToSingle(sent, 24), (double)BitConverter.ToSingle(sent, 28));
        float[] values = [.. MemoryMarshal.Cast<byte, ushort>(sent.AsSpan(32)).ToArray()
            .Select(step => step == 0 ? float.NaN : (float)(offset + scale * (step - 1)))];
        return (held.Epoch, held.Revision) == (BitConverter.ToUInt32(sent, 4), BitConverter.ToUInt32(sent, 8))
            && values.AsSpan().SequenceEqual(MemoryMarshal.Cast<byte, float>(held.Values));
    }

    /// <summary>By the page's own clock, from asking for it until the middle of the field is drawn.</summary>
    static async Task TimeFirstPictureAsync(Screen screen, Uri viewer)
    {
        await screen.Page.AddInitScriptAsync(
            $$"""
            window.drawn = new Promise((resolve) => {
              const [middle, copy] = [{{50 * Math.Sqrt(Hectares)}}, new OffscreenCanvas(1, 1).getContext("2d")];
              const timer = setInterval(() => {
                if (!window.emifield?.tiles().length) return;
                const point = emifield.toScreen({ easting: middle, northing: middle }).map(Math.floor);
                copy.clearRect(0, 0, 1, 1);
                copy.drawImage(document.querySelector("canvas"), ...point, 1, 1, 0, 0, 1, 1);
                if (copy.getImageData(0, 0, 1, 1).data[3] < 255) return;
                clearInterval(timer);
                resolve(performance.now());
              }, 50);
            });
            """);
        await screen.Page.GotoAsync(viewer.ToString());
        var milliseconds = await screen.Page.EvaluateAsync<double>("drawn").WaitAsync(Patience);
        Figures.Report($"On {Hectares} ha the first picture shows after {milliseconds / 1000:0.0} s.");
    }

    /// <summary>A busy machine only lowers this rate, so it can be asserted.</summary>
    static async Task DrawsLittleAsync(Wifi wifi, Tablet client, string view)
    {
        var (before, readings, clock) = (wifi.Bytes, client.Readings, Stopwatch.StartNew());
        await client.SeesAsync(() => client.Readings >= readings + 30 + 20 * Hectares);
        var megabits = 8e-6 * (wifi.Bytes - before) / clock.Elapsed.TotalSeconds;
        Figures.Report($"Following {view}, the page draws {megabits:0.00} Mbit/s.");
        Assert.InRange(megabits, 0, 2);
    }
}
