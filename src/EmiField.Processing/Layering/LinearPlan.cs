using System.Collections.Concurrent;
using EmiField.Physics.FewLayers;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Layering;

/// <summary>One of Thiesson's inversions over a survey: a few layers from all channels, or a thin layer from one.</summary>
/// <param name="Trial">Its result on the strongest tile, whose damping every tile takes.</param>
/// <param name="Maps">One for each of its layers.</param>
internal sealed record LinearPlan(LinearInput[] Inputs, MapChannel[] Channels, LayerConstraint Constraint, LayerMaps Trial, Layer[] Maps)
{
    /// <summary>The kernels are dear, and an inversion serves one thread at a time.</summary>
    readonly ConcurrentBag<FewLayerInversion> idle = [];

    /// <param name="map">Gives an input's map of the tile that the lattice has gathered.</param>
    public void Draw(Lattice lattice, Func<LinearInput, float[]> map, Physics.Layered.Layer[] profile, TilePlanes planes)
    {
        var inversion = idle.TryTake(out var ready) ? ready : new(Channels, lattice.Points, Trial.Layers);
        var result = inversion.Invert([.. Inputs.Select(map)], profile, Constraint, Trial.ExpectedContrastSi);
        idle.Add(inversion);
        foreach (var (layer, image) in Maps.Zip(result.SusceptibilitySi))
            lattice.Expand(image, planes[layer.Name]);
    }
}
