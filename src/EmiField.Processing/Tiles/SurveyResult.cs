using System.Collections.Concurrent;
using EmiField.Processing.Gridding;
using EmiField.Processing.Magnetics.Sources;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Tiles;

/// <summary>A reviewed survey with every tile drawn in its final form: what is exported.</summary>
internal sealed record SurveyResult(SurveyState State, TileStore Store, IReadOnlyList<Misfit> Misfits) : IDisposable
{
    /// <summary>The magnetic anomalies, the strongest first.</summary>
    public required IReadOnlyList<Anomaly> Anomalies { get; init; }

    /// <summary>Draws all tiles, on all cores.</summary>
    /// <param name="progress">Told the share that is done.</param>
    public static SurveyResult Draw(SurveyState state, string spillFolder, Action<double> progress, CancellationToken cancel)
    {
        var tiles = state.Tiles();
        var store = new TileStore(state.Layers.All.Count, spillFolder);
        var queue = new ConcurrentQueue<(int Index, TileKey Tile)>(tiles.Index());
        var misfits = new List<Misfit>?[tiles.Count];
        try
        {
            Parallel.For(0, Math.Min(tiles.Count, Environment.ProcessorCount), _ =>
            {
                var renderer = new TileRenderer(state);
                while (!cancel.IsCancellationRequested && queue.TryDequeue(out var next))
                {
                    if (renderer.DrawMaps(next.Tile))
                    {
                        misfits[next.Index] = renderer.DrawRefined();
                        store.Write(next.Tile, renderer.Planes.Values);
                    }
                    progress(1 - (double)queue.Count / tiles.Count);
                }
            });
            cancel.ThrowIfCancellationRequested();
            return new(state, store, Misfit.Total(misfits.SelectMany(tile => tile ?? []))) { Anomalies = SourceList.Of(state, cancel) };
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    public void Dispose() => Store.Dispose();
}
