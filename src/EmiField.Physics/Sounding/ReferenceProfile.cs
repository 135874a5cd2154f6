using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>The ground that most of an area has: the mode of each parameter of its 1D models (Thiesson et al. 2017, fig. 1).</summary>
internal static class ReferenceProfile
{
    /// <returns>Null if no model converged. A susceptibility that no model has is zero.</returns>
    public static Layer[]? Of(IEnumerable<SoundingModel> models)
    {
        var usable = models.Where(model => model.Status <= FitStatus.Unresolved)
            .Select(model => model.Layers)
            .Where(layers => layers.All(layer => double.IsFinite(layer.ConductivitySiemensPerMetre + layer.ThicknessMetres)))
            .ToArray();
        return usable.Length == 0 ? null : [.. Enumerable.Range(0, usable[0].Length).Select(i => Commonest(usable.Select(all => all[i])))];
    }

    static Layer Commonest(IEnumerable<Layer> layers) => new(
        Math.Exp(Mode.Of(layers.Select(layer => Math.Log(layer.ConductivitySiemensPerMetre)))),
        Mode.Of(layers.Select(layer => layer.SusceptibilitySi)) is var mode && double.IsNaN(mode) ? 0 : mode,
        Mode.Of(layers.Select(layer => layer.ThicknessMetres)));
}
