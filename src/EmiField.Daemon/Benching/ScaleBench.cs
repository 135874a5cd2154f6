using System.Diagnostics;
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
            var readings = 0;
            var seconds = Timing.Seconds(() => readings = BatchRun.Process([Open()], Results, (_, _) => { }, [], cancel).Readings);
            Directory.Delete(Results, recursive: true);
            GC.Collect();
            var update = UpdateSeconds(cancel);
            using var process = Process.GetCurrentProcess();
            sizes.Add(new
            {
                Hectares = hectares,
                Readings = readings,
                ProcessS = Digits.Four(seconds),
                UpdateS = Digits.Four(update),
                PeakMemoryMb = process.PeakWorkingSet64 / 1_000_000,
            });
        }
        return sizes;
    }

    static SurveyInput Open() =>
        SurveyInput.Open(
            Table,
            new SettingsLayers([], new() { ["rig"] = Acquisition.Json.ToObject(new { HeightM = VillaEstate.HeightMetres }) }));

    /// <summary>
    /// Grows a live survey until all its tiles are drawn. Then times the sketch and refinement of tiles full of readings.
    /// </summary>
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
        var renderer = new TileRenderer(state);
        var tiles = state
            .Tiles()
            .OrderByDescending(tile => state.Indexes[0][tile].Length)
            .Take(Math.Max(2, state.Tiles().Count / 4))
            .ToList();
        return Robust.Median(
            Robust
                .Sample(tiles.Count, 20)
                .Select(index => Timing.BestSeconds(3, () =>
                    {
                        live.Advance();
                        renderer.DrawMaps(tiles[index]);
                        renderer.DrawDirect();
                        picture.Sketch(tiles[index], renderer.Planes, shows: true);
                        renderer.DrawRefined();
                    })));
    }
}
