using EmiField.Physics.Sounding;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Layering;

/// <summary>The map layers of the 1D models: each free value with its error, and how far to trust the model.</summary>
internal static class SoundingMaps
{
    const string Status = "status";

    /// <summary>The lateral constraint ties a point to the eight round it.</summary>
    const double NeighbourPoints = 1.5;

    /// <summary>Beyond a tile, so that the constraint pulls alike on both sides of its edge.</summary>
    const int TiedMargin = 6;

    public static IEnumerable<(Layer Layer, Func<SoundingModel, double> Value)> Of(LayerSetting[] layers)
    {
        double? top = 0;
        foreach (var (i, layer) in layers.Index())
        {
            var bottom = i < layers.Length - 1 && layer.ThicknessMetres.IsFixed && top + layer.ThicknessMetres.Value is { } depth
                ? Math.Round(depth, 3)
                : (double?)null;
            (string Quantity, string Unit, bool IsHeld, Func<Physics.Layered.Layer, double> Of)[] values =
            [
                ("conductivity", "mS/m", layer.ConductivitySiemensPerMetre.IsFixed, own => 1e3 * own.ConductivitySiemensPerMetre),
                ("susceptibility", "SI", layer.SusceptibilitySi.IsFixed, own => own.SusceptibilitySi),
                ("thickness", "m", layer.ThicknessMetres.IsFixed || i == layers.Length - 1, own => own.ThicknessMetres),
            ];
            foreach (var (quantity, unit, _, of) in values.Where(value => !value.IsHeld))
            {
                var map = new Layer($"{quantity}_layer{i + 1}", LayerKind.Layered, quantity, unit, TopM: top, BottomM: bottom);
                yield return (map, IfConverged(model => of(model.Layers[i])));
                yield return (map with { Name = $"{map.Name}_error", Quantity = "error" }, IfConverged(model => of(model.Deviations[i])));
            }
            top = bottom;
        }
        yield return (new("layered_misfit", LayerKind.Layered, "misfit", ""), model => model.QuadratureMisfit);
        yield return (new("layered_inphase_misfit", LayerKind.Layered, "misfit", ""), model => model.InPhaseMisfit);
        yield return (new("layered_depth", LayerKind.Layered, "depth", "m"), IfConverged(model => model.DepthOfInvestigationMetres));
        yield return (new("layered_status", LayerKind.Layered, Status, ""), model => (int)model.Status);

        static Func<SoundingModel, double> IfConverged(Func<SoundingModel, double> value) =>
            model => model.Status <= FitStatus.Unresolved ? value(model) : double.NaN;
    }

    /// <summary>Inverts every point of the tile that the lattice has gathered.</summary>
    public static void Draw(SoundingPlan plan, double? lateral, Lattice lattice, TilePlanes planes)
    {
        var (soundings, inversion, width) = (
            plan.Soundings(lattice, lateral is null ? 1 : TiedMargin),
            plan.NewInversion(),
            lattice.Points.Columns);
        var models = lateral is { } share
            ? inversion.InvertTogether(
                [.. soundings.Select(at => new PlacedSounding(at.Point % width, at.Point / width, at.Readings))],
                NeighbourPoints,
                share)
            : [.. soundings.Select(at => inversion.Invert(at.Readings))];
        var points = new float[lattice.Points.Cells];
        Array.Fill(points, float.NaN);
        foreach (var (layer, value) in Of(plan.Layers))
        {
            for (var i = 0; i < models.Length; i++)
                points[soundings[i].Point] = (float)value(models[i]);
            lattice.Expand(points, planes[layer.Name], blends: layer.Quantity != Status);
        }
    }
}
