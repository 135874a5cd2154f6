using System.Numerics.Tensors;
using EmiField.Physics.Magnetics.Filtering;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Magnetics.Mapping;

/// <summary>Draws the magnetic layers of a tile. An instance serves one thread and one plan.</summary>
internal sealed class MagneticRenderer(MagneticPlan plan, ProcessingSettings settings)
{
    readonly FieldGridder fields = new(plan, settings);
    readonly WindowSpectrum spectrum = new(plan.Filters.Design.Size);

    /// <returns>Whether the tile shows anything.</returns>
    public bool Render(SurveyState state, TileKey tile, TilePlanes planes)
    {
        var (gridder, shows) = (fields.Gridder, false);
        gridder.Window.Gather(state.Indexes, tile);
        foreach (var map in plan.Maps)
        {
            fields.Collect(state, map, closedOnly: false);
            var drawn = gridder.Draw(planes[map.Name], filtered: true);
            if (map == plan.Main)
                Transform(planes, drawn);
            shows |= drawn;
        }
        return shows;
    }

    void Transform(TilePlanes planes, bool drawn)
    {
        if (drawn)
            spectrum.Load(fields.Gridder.Grid);
        foreach (var (layer, filter) in plan.Filters.All)
        {
            if (drawn)
                spectrum.Apply(filter, planes[layer.Name], plan.Halo);
            fields.Gridder.Blank(planes[layer.Name]);
        }
        if (plan is { Filters.Inverse: not null, InducingField: { } inducing })
            TensorPrimitives.Divide<float>(
                planes[MagneticFilters.Magnetisation.Name],
                (float)inducing,
                planes[MagneticFilters.Susceptibility.Name]);
    }
}
