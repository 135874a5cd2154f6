using EmiField.Processing;
using EmiField.Processing.Export;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;
using EmiField.Simulators.Scenarios;

namespace EmiField.Daemon.Benching;

/// <summary>How the cost of <c>process</c>, and of a live update, grows with the survey. It works in the current folder.</summary>
internal static class ScaleBench
{
    const string Table = "estate.csv", Results = "results";

    public static List<object> Run(CancellationToken cancel)
    {
        var estate = new VillaEstate();
        List<object> sizes = [];
        foreach (var hectares in (double[])[0.1, 1, 10])
        {
            AtomicFile.WriteText(Table, table => estate.Write(table, hectares));
            var (readings, seconds, update) = (0, 0.0, 0.0);
            var processMb = PeakMegabytes(() =>
                seconds = Timing.Seconds(() => readings = BatchRun.Process([Open()], Results, (_, _) => { }, [], cancel).Readings));
            Directory.Delete(Results, recursive: true);
            var liveMb = PeakMegabytes(() => update = UpdateSeconds(cancel));
            sizes.Add(new
            {
                Hectares = hectares,
                Readings = readings,
                ProcessS = Digits.Four(seconds),
                ProcessMb = processMb,
                UpdateS = Digits.Four(update),
                LiveMb = liveMb,
            });
        }
        return sizes;
    }

    /// <summary>The most resident memory, after what earlier work left has been given back.</summary>
    static long PeakMegabytes(Action work)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var (running, most) = (Task.Run(work), 0L);
        while (!running.Wait(50))
            most = Math.Max(most, Environment.WorkingSet);
        return most / 1_000_000;
    }

    static SurveyInput Open() => SurveyInput.Open(
        Table,
        new SettingsLayers([], new() { ["rig"] = Acquisition.Json.ToObject(new { HeightM = VillaEstate.HeightMetres }) }));

    /// <summary>Grows a live survey until all its tiles are drawn. Then times the sketch and refinement of one of them.</summary>
    /// <remarks>It is the same ground in a survey of any size, with readings all round it.</remarks>
    static double UpdateSeconds(CancellationToken cancel)
    {
        var input = Open();
        var survey = input.NewSurvey();
        using var live = new LiveSurvey(survey, new((_, _, _, _) => { }, (_, _, _, _) => { }, _ => { }));
        foreach (var _ in input.Feed(survey).Chunk(1000))
            live.Advance();
        live.End();
        while (!live.Settled)
        {
            Task.Delay(100, cancel).Wait(cancel);
            if (live.Failure is { } failure)
                throw new Acquisition.InputException(failure);
        }
        var (state, picture) = (live.State!, live.Picture!);
        var (renderer, tile) = (new TileRenderer(state), picture.Grid.TileAt(new(19, 19)));
        return Timing.BestSeconds(20, () =>
        {
            live.Advance();
            renderer.DrawMaps(tile);
            renderer.DrawDirect();
            picture.Sketch(tile, renderer.Planes, shows: true);
            renderer.DrawRefined();
        });
    }
}
