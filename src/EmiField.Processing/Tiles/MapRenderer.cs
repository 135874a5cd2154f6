using System.Numerics.Tensors;
using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;
using EmiField.Processing.Gridding;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Tiles;

/// <summary>Grids the readings of one tile into its map layers. An instance serves one thread and one grid.</summary>
internal sealed class MapRenderer
{
    readonly MapGridder gridder;
    (MagneticPlan Plan, MagneticRenderer Renderer)? magnetic;

    public MapRenderer(GridPlan ground, Settings.ProcessingSettings settings)
    {
        var halo = settings.PloughDeg is null
            ? Math.Min(ground.Halo, Window.HaloAtLeast(3 * ground.SpacingMetres / ground.Grid.CellMetres))
            : ground.Halo;
        gridder = new(new(halo), ground.Grid, ground.SpacingMetres, ground.ReachMetres, settings);
    }

    /// <returns>Whether the tile shows anything.</returns>
    public bool Render(SurveyState state, TileKey tile, TilePlanes planes)
    {
        gridder.Window.Gather(state.Indexes, tile);
        var shows = false;
        foreach (var channel in state.Layers.Channels)
        {
            foreach (var property in (ReadOnlySpan<GroundProperty>)[GroundProperty.Conductivity, GroundProperty.Susceptibility])
            {
                gridder.Clear();
                foreach (var (pass, index) in channel.Members)
                {
                    var soundings = state.Indexes[pass].Soundings;
                    var track = new MapTrack(pass, soundings.Pass.Rig.Channels[index].MidpointMetres);
                    gridder.Collect(track, soundings.Poses.Span, soundings.Values(index, property).Span);
                }
                shows |= gridder.Draw(planes[LayerCatalogue.MapName(channel, property)], filtered: true);
            }
            TensorPrimitives.Multiply<float>(
                planes[LayerCatalogue.MapName(channel, GroundProperty.Susceptibility)],
                (float)HalfSpace.For(channel.Pair).SusceptibilitySi(1e-6),
                planes[LayerCatalogue.ApparentSusceptibilityName(channel)]);
        }
        if (state.Magnetics is { } plan)
        {
            if (magnetic?.Plan != plan)
                magnetic = (plan, new(plan, state.Survey.Settings));
            shows |= magnetic.Value.Renderer.Render(state, tile, planes);
        }
        gridder.Clear();
        for (var pass = 0; pass < state.Indexes.Count; pass++)
            gridder.Collect(new(pass), state.Indexes[pass].Soundings.Poses.Span, []);
        gridder.Draw(planes[LayerCatalogue.Elevation], filtered: false);
        return shows;
    }
}
