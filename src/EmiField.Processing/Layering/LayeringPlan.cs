using EmiField.Physics.FewLayers;
using EmiField.Physics.Kernels;
using EmiField.Physics.Sounding;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Layering;

/// <summary>All that is fixed across the tiles of a survey's layered models (Thiesson et al. 2017, fig. 1).</summary>
internal sealed class LayeringPlan
{
    /// <summary>A misfit of more times the errors than this is worth a warning.</summary>
    const double PoorMisfit = 2;

    const int UsualThinDepths = 8;

    readonly IReadOnlyList<SurveyChannel> channels;
    readonly IReadOnlyList<TileIndex> indexes;
    readonly GridPlan ground;
    readonly SoundingPlan soundings;
    readonly List<LinearPlan> linear = [];
    readonly List<string> warnings = [];
    readonly object? fewLayer;
    readonly object? thinLayer;

    LayeringPlan(
        IReadOnlyList<PassReview> passes,
        IReadOnlyList<TileIndex> indexes,
        GridPlan ground,
        VolumePlan? volume,
        ProcessingSettings settings)
    {
        (this.indexes, this.ground, Settings) = (indexes, ground, settings.Layering);
        channels = LayerCatalogue.ChannelsOf([.. passes.Select(pass => pass.Pass)]);
        var lattice = new Lattice(ground, settings.PloughDeg);
        soundings = new(channels, passes, indexes, settings, lattice);
        warnings.AddRange(Doubts());
        if (soundings.Profile is not { } profile || volume is null)
        {
            if (Settings.FewLayersM is not null || Settings.ThinChannel is not null)
                warnings.Add(
                    "There is no few-layer or thin-layer image: it needs an in-phase, and conductivities for the reference profile.");
            return;
        }
        var inputs = LinearInput.AllOf(volume, indexes, profile);
        fewLayer = Settings.FewLayersM is null ? null : PlanFewLayers(inputs, lattice, profile);
        thinLayer = Settings.ThinChannel is { } name ? PlanThinLayer(name, inputs, lattice, profile) : null;
    }

    public LayeringSettings Settings { get; }

    public IEnumerable<string> Warnings => warnings;

    public IEnumerable<Layer> Layers =>
        (Settings.Maps ? SoundingMaps.Of(soundings.Layers).Select(map => map.Layer) : []).Concat(linear.SelectMany(plan => plan.Maps));

    /// <summary>For the manifest and the report.</summary>
    public object Summary => new
    {
        Settings,
        ReferenceProfile = soundings.Profile is { } profile ? GroundLayer.Of(profile) : null,
        Susceptibility = soundings.IsAbsolute ? "absolute" : "relative",
        Misfit = Median(model => model.QuadratureMisfit),
        InphaseMisfit = Median(model => model.InPhaseMisfit),
        RelativeRms = Median(model => model.RelativeRms),
        DepthOfInvestigationM = Median(model => model.DepthOfInvestigationMetres),
        FewLayer = fewLayer,
        ThinLayer = thinLayer,
    };

    /// <summary>Null if the settings ask for nothing, or there are no readings on lines yet.</summary>
    public static LayeringPlan? Of(
        IReadOnlyList<PassReview> passes,
        IReadOnlyList<TileIndex> indexes,
        GridPlan? ground,
        IReadOnlyList<VolumePlan> volumes,
        ProcessingSettings settings) =>
        ground is null || volumes.Count == 0 || !settings.Layering.DrawsAnything()
            ? null
            : new(passes, indexes, ground, volumes.FirstOrDefault(volume => volume.Property == GroundProperty.Susceptibility), settings);

    /// <summary>Draws the layers of the tile that a lattice has gathered. Any thread may, with a lattice of its own.</summary>
    public void Draw(Lattice lattice, TilePlanes planes)
    {
        if (Settings.Maps)
            SoundingMaps.Draw(soundings, Settings.Lateral, lattice, planes);
        var maps = linear.SelectMany(plan => plan.Inputs).Distinct().ToDictionary(input => input, input => input.Map(lattice));
        linear.ForEach(plan => plan.Draw(lattice, input => maps[input], soundings.Profile!, planes));
    }

    static Layer Slice(string name, LayerKind kind, int index, DepthRange depths, string? channel = null) =>
        new(
            $"susceptibility_{name}_{index:00}",
            kind,
            "susceptibility",
            "SI",
            channel,
            Math.Round(depths.TopMetres, 3),
            Math.Round(depths.BottomMetres, 3));

    double? Median(Func<SoundingModel, double> value) => Digits.Four(Robust.Median(soundings.Models.Select(value)));

    IEnumerable<string> Doubts()
    {
        var models = soundings.Models;
        foreach (var alike in models.Where(model => model.Message is not null).GroupBy(model => model.Message))
        {
            if (alike.Count() > models.Length / 10)
                yield return $"At {100 * alike.Count() / models.Length} % of the points of the 1D models: {alike.Key}";
        }
        if (Median(model => model.QuadratureMisfit) is > PoorMisfit and var misfit)
        {
            yield return $"The 1D models miss the quadrature by {misfit:0} times its errors, so their layers are doubtful. "
                + "Check the height and the calibration, or choose other layers.";
        }
        if (Settings.Maps && Median(model => model.InPhaseMisfit) is > PoorMisfit and var inPhase)
        {
            yield return $"The 1D models miss the in-phase by {inPhase:0} times its errors. Their susceptibilities may only mirror "
                + "conductivity or drift.";
        }
        if (!soundings.IsAbsolute && soundings.Layers.All(layer => layer.SusceptibilitySi.Value is null))
        {
            yield return "The layers' susceptibilities are differences from the reference point. For absolute ones give that point's "
                + "layers, or calibrate the instrument and give --reference none.";
        }
    }

    object? PlanFewLayers(LinearInput[] inputs, Lattice lattice, Physics.Layered.Layer[] profile)
    {
        lattice.Gather(indexes, LinearInput.Strongest(inputs, indexes));
        MapChannel[] views = [.. inputs.Select(input => input.Channel(lattice))];
        var constraint = Settings.Constraint == Constraint.Steps ? LayerConstraint.SmallSteps : LayerConstraint.SmallContrasts;
        var inversion = new FewLayerInversion(views, lattice.Points, Settings.FewLayers());
        var trial = inversion.Invert([.. inputs.Select(input => input.Map(lattice))], profile, constraint, Settings.ContrastSi);
        if (trial.Message is { } message)
            warnings.Add($"Few-layer inversion: {message}");
        if (trial.Status == FitStatus.TooFewReadings)
            return null;
        if (trial is { Misfit: > PoorMisfit, RelativeRms: > 0.5 })
            warnings.Add(
                $"The few layers leave {100 * trial.RelativeRms:0} % of the in-phase unexplained. Its sources may lie above or below them."
            );
        if (inversion.HaloMetres > 1.5 * ground.Halo * ground.Grid.CellMetres)
            warnings.Add("The deepest of the few layers lies beyond what this rig resolves, and may show the edges of the tiles.");
        linear.Add(
            new(inputs, views, constraint, trial, [.. trial.Layers.Select((depths, i) => Slice("few", LayerKind.FewLayer, i, depths))]));
        return new
        {
            Misfit = Digits.Four(trial.Misfit),
            RelativeRms = Digits.Four(trial.RelativeRms),
            ContrastSi = Digits.Four(trial.ExpectedContrastSi),
        };
    }

    object? PlanThinLayer(string name, LinearInput[] all, Lattice lattice, Physics.Layered.Layer[] profile)
    {
        var pair = channels.FirstOrDefault(channel => channel.Name == name)?.Pair;
        LinearInput[] inputs = [.. all.Where(input => input.Source.Pair == pair)];
        if (inputs.Length == 0)
        {
            warnings.Add(
                $"There is no thin layer, as no channel '{name}' has an in-phase. "
                + $"Name one of {string.Join(", ", channels.Select(channel => channel.Name))}.");
            return null;
        }
        var (tile, thickness) = (LinearInput.Strongest(inputs, indexes), Settings.ThinThicknessM);
        var step = Math.Max(0.1, Math.Round(inputs[0].Source.Pair.SeparationMetres / 6, 1));
        var depths = Settings.ThinDepthsM ?? [.. Enumerable.Range(0, UsualThinDepths).Select(i => thickness / 2 + 0.1 + i * step)];
        lattice.Gather(indexes, tile);
        MapChannel[] views = [.. inputs.Select(input => input.Channel(lattice))];
        var scan = ThinLayer.Scan(
            views,
            lattice.Points,
            [.. inputs.Select(input => input.Map(lattice))],
            profile,
            depths,
            thickness);
        if (double.IsNaN(scan.DeepestMetres))
        {
            warnings.Add($"Thin layer: {scan.Solutions[0].Message}");
            return null;
        }
        linear.AddRange(
            scan.Solutions.Select(
                (trial, i) =>
                    new LinearPlan(
                        inputs,
                        views,
                        LayerConstraint.SmallContrasts,
                        trial,
                        [Slice("thin", LayerKind.ThinLayer, i, trial.Layers[0], name)])));
        var most = PoorMisfit * Math.Max(1, scan.Solutions.Min(trial => trial.Misfit));
        if (
            scan.Solutions.Where(trial => trial.Misfit > most).Select(trial => $"{trial.Layers[0].CentreMetres:0.##}").ToList()
            is [_, ..] poor)
            warnings.Add($"A thin layer at {string.Join(", ", poor)} m does not explain {name}, so that slice is no image of the ground.");
        var centre = ground.Grid.CentreOf(tile);
        return new
        {
            Channel = name,

            // Where the last depth still fits, the scan has found no limit.
            DeepestM = scan.DeepestMetres < scan.Solutions[^1].Layers[0].CentreMetres ? Digits.Four(scan.DeepestMetres) : null,
            Easting = Math.Round(centre.Easting, 1),
            Northing = Math.Round(centre.Northing, 1),
            Scan = scan
                .Solutions.Select(trial => new { DepthM = Digits.Four(trial.Layers[0].CentreMetres), Misfit = Digits.Four(trial.Misfit) })
                .ToList(),
        };
    }
}
