using EmiField.Physics.FewLayers;
using EmiField.Physics.Sounding;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Layering;

/// <summary>Tries the few-layer and thin-layer inversions on the strongest tile, whose damping then holds for all.</summary>
internal sealed class LinearPlanner(
    LayeringSettings settings, IReadOnlyList<TileIndex> indexes, GridPlan ground, Lattice lattice, Physics.Layered.Layer[] profile)
{
    const int UsualThinDepths = 8;

    public List<LinearPlan> Plans { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <returns>Its summary; null if it cannot be made.</returns>
    public object? AddFewLayers(LinearInput[] inputs)
    {
        lattice.Gather(indexes, LinearInput.Strongest(inputs, indexes));
        MapChannel[] views = [.. inputs.Select(input => input.Channel(lattice))];
        var constraint = settings.Constraint == Constraint.Steps ? LayerConstraint.SmallSteps : LayerConstraint.SmallContrasts;
        var inversion = new FewLayerInversion(views, lattice.Points, settings.FewLayers());
        var trial = inversion.Invert([.. inputs.Select(input => input.Map(lattice))], profile, constraint, settings.ContrastSi);
        if (trial.Message is { } message)
            Warnings.Add($"Few-layer inversion: {message}");
        if (trial.Status == FitStatus.TooFewReadings)
            return null;
        if (trial is { Misfit: > LayeringPlan.PoorMisfit, RelativeRms: > 0.5 })
            Warnings.Add(
                $"The few layers leave {100 * trial.RelativeRms:0} % of the in-phase unexplained. "
                + "Its sources may lie above or below them.");
        if (inversion.HaloMetres > 1.5 * ground.Halo * ground.Grid.CellMetres)
            Warnings.Add("The deepest of the few layers lies beyond what this rig resolves, and may show the edges of the tiles.");
        Plans.Add(
            new(inputs, views, constraint, trial, [.. trial.Layers.Select((depths, i) => Slice("few", LayerKind.FewLayer, i, depths))]));
        return new
        {
            Misfit = Digits.Four(trial.Misfit),
            RelativeRms = Digits.Four(trial.RelativeRms),
            ContrastSi = Digits.Four(trial.ExpectedContrastSi),
        };
    }

    /// <returns>The same.</returns>
    public object? AddThinLayer(string name, IReadOnlyList<SurveyChannel> channels, LinearInput[] all)
    {
        var pair = channels.FirstOrDefault(channel => channel.Name == name)?.Pair;
        LinearInput[] inputs = [.. all.Where(input => input.Source.Pair == pair)];
        if (inputs.Length == 0)
        {
            Warnings.Add(
                $"There is no thin layer, as no channel '{name}' has an in-phase. "
                + $"Name one of {string.Join(", ", channels.Select(channel => channel.Name))}.");
            return null;
        }
        var (tile, thickness) = (LinearInput.Strongest(inputs, indexes), settings.ThinThicknessM);
        var step = Math.Max(0.1, Math.Round(inputs[0].Source.Pair.SeparationMetres / 6, 1));
        var depths = settings.ThinDepthsM ?? [.. Enumerable.Range(0, UsualThinDepths).Select(i => thickness / 2 + 0.1 + i * step)];
        lattice.Gather(indexes, tile);
        MapChannel[] views = [.. inputs.Select(input => input.Channel(lattice))];
        var scan = ThinLayer.Scan(views, lattice.Points, [.. inputs.Select(input => input.Map(lattice))], profile, depths, thickness);
        if (double.IsNaN(scan.DeepestMetres))
        {
            Warnings.Add($"Thin layer: {scan.Solutions[0].Message}");
            return null;
        }
        foreach (var (i, trial) in scan.Solutions.Index())
        {
            var slice = Slice("thin", LayerKind.ThinLayer, i, trial.Layers[0], name);
            Plans.Add(new(inputs, views, LayerConstraint.SmallContrasts, trial, [slice]));
        }
        var most = LayeringPlan.PoorMisfit * Math.Max(1, scan.Solutions.Min(trial => trial.Misfit));
        List<string> poor = [.. scan.Solutions.Where(trial => trial.Misfit > most).Select(trial => $"{trial.Layers[0].CentreMetres:0.##}")];
        if (poor.Count > 0)
            Warnings.Add($"A thin layer at {string.Join(", ", poor)} m does not explain {name}, so that slice is no image of the ground.");
        var centre = ground.Grid.CentreOf(tile);
        return new
        {
            Channel = name,

            // Where the last depth still fits, the scan has found no limit.
            DeepestM = scan.DeepestMetres < scan.Solutions[^1].Layers[0].CentreMetres ? Digits.Four(scan.DeepestMetres) : null,
            Easting = Math.Round(centre.Easting, 1),
            Northing = Math.Round(centre.Northing, 1),
            Scan = scan.Solutions
                .Select(trial => new { DepthM = Digits.Four(trial.Layers[0].CentreMetres), Misfit = Digits.Four(trial.Misfit) })
                .ToList(),
        };
    }

    static Layer Slice(string name, LayerKind kind, int index, DepthRange depths, string? channel = null) => new(
        $"susceptibility_{name}_{index:00}",
        kind,
        "susceptibility",
        "SI",
        channel,
        Math.Round(depths.TopMetres, 3),
        Math.Round(depths.BottomMetres, 3));
}
