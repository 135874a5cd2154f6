using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Tests.Inputs;

public sealed class LineMarkTests
{
    static readonly LineMark First = LineMark.Start([10, 20], [10, 40], markMetres: 10, spacingMetres: 0.5);

    [Fact]
    public void Readings_are_spread_evenly_between_marks_however_the_pace_changes()
    {
        var second = First.Next(parallel: false);
        (double Seconds, ActionKind Kind, LineMark Mark)[] marks =
        [
            (5, ActionKind.LineStart, First),
            (15, ActionKind.DistanceMark, First.Further(null)),
            (35, ActionKind.LineEnd, First.Further(20)),
            (45, ActionKind.LineStart, second),
            (65, ActionKind.LineEnd, second.Further(20)),
        ];
        var survey = new Survey(new());
        var feed = new RecordingFeed(survey, SettingsLayers.None);
        feed.Configure(new([new("probe", ProfileCatalogue.Find("gradiometer"), "")], new()));
        feed.AcceptAll([
            .. Enumerable.Range(0, 70)
                .Select(seconds => new Entry("device/probe", seconds * 1_000_000_000L, 1, "1.5\n"u8.ToArray()))
                .Concat(marks.Select(mark => Bench.Action(mark.Seconds, new(mark.Kind) { Mark = mark.Mark })))
                .OrderBy(entry => entry.Time),
        ]);
        feed.End();
        var poses = Bench.Located(survey.MagneticPasses[0]);
        Assert.Equal(
            [(10, 25), (10, 35), (10.5, 35), (10.5, 21)],
            new[] { 10, 25, 50, 64 }.Select(index => (Math.Round(poses[index].Easting, 6), Math.Round(poses[index].Northing, 6))));
        Assert.All(new[] { 1, 40, 69 }, index => Assert.False(poses[index].IsPlaced));
    }

    [Fact]
    public void Lines_step_to_the_same_side_whichever_way_they_are_walked()
    {
        Assert.Equal([11, 20], First.Next(parallel: false).Next(parallel: false).A);
        Assert.Equal([10.5, 20], First.Next(parallel: true).A);
    }

    [Fact]
    public void A_mark_cannot_go_back_or_run_past_the_end_unasked()
    {
        Assert.Throws<InputException>(() => First.Further(12).Further(11));
        Assert.Throws<InputException>(() => First.Further(20).Further(null));
    }
}
