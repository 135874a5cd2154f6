using System.Numerics.Tensors;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Tiles;

/// <summary>Grids the readings of one tile into its map layers. An instance serves one thread and one grid.</summary>
internal sealed class MapRenderer
{
    readonly Window window;
    readonly Infill infill;
    readonly Coverage coverage;
    readonly PloughFilter? plough;
    readonly Samples samples = new();
    readonly float[] grid;
    readonly float[] scratch;

    public MapRenderer(GridPlan ground, double? ploughDegrees)
    {
        window = new(
            ploughDegrees is null
                ? Math.Min(ground.Halo, Window.HaloAtLeast(3 * ground.SpacingMetres / ground.Grid.CellMetres))
                : ground.Halo);
        (infill, coverage) = (new(window.Size), new(window));
        plough = ploughDegrees is { } degrees ? new(window, ground.Grid, degrees) : null;
        (grid, scratch) = (new float[window.Size * window.Size], new float[window.Size * window.Size]);
    }

    /// <returns>Whether the tile shows anything.</returns>
    public bool Render(SurveyState state, TileKey tile, TilePlanes planes)
    {
        window.Gather(state.Indexes, tile);
        var shows = false;
        foreach (var channel in state.Layers.Channels)
        {
            foreach (var property in (ReadOnlySpan<GroundProperty>)[GroundProperty.Conductivity, GroundProperty.Susceptibility])
            {
                samples.Clear();
                foreach (var (pass, index) in channel.Members)
                {
                    var soundings = state.Indexes[pass].Soundings;
                    Collect(state, pass, soundings.Pass.Rig.Channels[index].MidpointMetres, soundings.Values(index, property).Span);
                }
                shows |= Draw(state, planes[LayerCatalogue.MapName(channel, property)], filtered: true);
            }
            TensorPrimitives.Multiply<float>(
                planes[LayerCatalogue.MapName(channel, GroundProperty.Susceptibility)],
                (float)HalfSpace.For(channel.Pair).SusceptibilitySi(1e-6),
                planes[LayerCatalogue.ApparentSusceptibilityName(channel)]);
        }
        samples.Clear();
        for (var pass = 0; pass < state.Indexes.Count; pass++)
            Collect(state, pass, 0, []);
        Draw(state, planes[LayerCatalogue.Elevation], filtered: false);
        return shows;
    }

    /// <summary>Adds a pass's readings at their midpoints; with no values, its elevations.</summary>
    /// <remarks>Readings more than a cell or two apart are joined by points in between, or each would stand as a pimple.</remarks>
    void Collect(SurveyState state, int pass, double midpointMetres, ReadOnlySpan<float> values)
    {
        var poses = state.Indexes[pass].Soundings.Poses.Span;
        var ahead = (float)(midpointMetres / state.Ground!.Grid.CellMetres);
        var longestJoin = (float)(2 * state.Ground.ReachMetres / state.Ground.Grid.CellMetres);
        (int Reading, Sample Sample) last = (-2, default);
        foreach (ref readonly var placed in window[pass])
        {
            var sample = new Sample(
                placed.X + ahead * placed.Cos,
                placed.Y + ahead * placed.Sin,
                values.IsEmpty ? poses[placed.Reading].ElevationMetres : values[placed.Reading],
                1);
            if (!poses[placed.Reading].IsMapped || !float.IsFinite(sample.Value) || !window.Holds(sample.X, sample.Y))
                continue;
            var cells =
                placed.Reading == last.Reading + 1 ? Math.Max(Math.Abs(sample.X - last.Sample.X), Math.Abs(sample.Y - last.Sample.Y)) : 0;
            for (int step = 1, steps = cells < longestJoin ? (int)(cells / 1.5f) + 1 : 0; step < steps; step++)
            {
                var share = (float)step / steps;
                samples.Add(
                    new(
                        float.Lerp(last.Sample.X, sample.X, share),
                        float.Lerp(last.Sample.Y, sample.Y, share),
                        float.Lerp(last.Sample.Value, sample.Value, share),
                        1));
            }
            samples.Add(sample);
            last = (placed.Reading, sample);
        }
    }

    bool Draw(SurveyState state, Span<float> plane, bool filtered)
    {
        var (settings, ground) = (state.Survey.Settings, state.Ground!);
        coverage.Clear();
        coverage.Add(samples.Span, ground.ReachMetres / ground.Grid.CellMetres);
        if (coverage.IsEmpty)
        {
            plane.Fill(float.NaN);
            return false;
        }
        if (filtered)
            plough?.Clean(samples, infill, scratch);
        infill.Grid(samples.Span, grid);
        if (filtered && settings.Despike)
            MapFilters.Despike(
                window,
                grid,
                Math.Clamp((int)(0.75 * ground.SpacingMetres / ground.Grid.CellMetres), 1, window.Halo / 4),
                scratch);
        if (filtered && settings.MedianCells > 1)
            MapFilters.Median(window, grid, settings.MedianCells, plane);
        else
            window.Crop(grid, plane);
        coverage.Blank(plane);
        return true;
    }
}
