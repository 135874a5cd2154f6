using System.Text;
using EmiField.Acquisition.Recording;
using EmiField.Daemon.Stations;
using EmiField.Simulators.Instruments;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class ProcessingFaultTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Recording_goes_on_when_the_cells_are_too_many_to_process()
    {
        using var cart = new Cart(scratch);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.RunWith("--cell", "0.02"));
        using var tablet = await Tablet.OfAsync(daemon);
        await cart.WalkAsync(30);
        await tablet.SeesAsync(() => tablet.Alarm("processing")?.Contains("too fine") == true);
        await cart.WalkAsync(5);
        await cart.RecordedAsync(scratch.Session);
    }

    [Fact]
    public async Task A_pipeline_that_falls_too_far_behind_gives_up_and_never_makes_the_journal_wait()
    {
        var stuck = new TaskCompletionSource();
        using var pipeline = new Pipeline(new([], new()), History(), new((_, _, _, _) => { }, (_, _, _, _) => { }, _ => { }));
        var entry = new Entry("device/meter", 0, 0, []);
        await Task.Run(() => Enumerable.Repeat(entry, 600_000).ToList().ForEach(pipeline.Add)).WaitAsync(Emifield.Patience);
        Assert.Contains("too far behind", pipeline.Failure);
        stuck.SetResult();

        IEnumerable<Entry> History()
        {
            stuck.Task.Wait();
            yield break;
        }
    }

    [Fact]
    public async Task A_fix_a_thousand_kilometres_away_and_an_endless_line_allocate_nothing_to_speak_of()
    {
        using var cart = new Cart(scratch);
        using var daemon = await Emifield.ServeAsync(scratch.Folder, cart.Run);
        using var tablet = await Tablet.OfAsync(daemon);
        var site = cart.Scenario.Site;
        var wild = VirtualDevice.Gnss(cart.Scenario with { Site = site with { Latitude = site.Latitude + 9 } });
        await cart.WalkAsync(20);
        cart.Cables[^1].Send(Encoding.ASCII.GetBytes(wild.Speak(cart.Seconds - 0.05)));
        await cart.WalkAsync(10);
        cart.Cables[^1].Send(Encoding.ASCII.GetBytes("$" + new string('A', 1 << 20)));
        await cart.WalkAsync(10);
        await cart.RecordedAsync(scratch.Session);
        await tablet.CommandAsync("""{"type":"finish"}""");
        await tablet.SeesAsync(() =>
            (bool)tablet.Status!["processing"]!["settled"]! && tablet.Json("manifest")?["tiles"]?.AsArray().Count > 0);
        Assert.InRange(tablet.Json("manifest")!["tiles"]!.AsArray().Count, 1, 16);
        Assert.Equal(cart.Readings, tablet.Readings);
        daemon.Process.Refresh();
        Assert.InRange(daemon.Process.PeakWorkingSet64 >> 20, 1, LongSurveyTests.MostMegabytes);
    }
}
