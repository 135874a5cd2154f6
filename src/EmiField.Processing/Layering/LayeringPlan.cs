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
    public const double PoorMisfit = 2;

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
        Settings = settings.Layering;
        var channels = LayerCatalogue.ChannelsOf([.. passes.Select(pass => pass.Pass)]);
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
        var planner = new LinearPlanner(Settings, indexes, ground, lattice, profile);
        var inputs = LinearInput.AllOf(volume, indexes, profile);
        fewLayer = Settings.FewLayersM is null ? null : planner.AddFewLayers(inputs);
        thinLayer = Settings.ThinChannel is { } name ? planner.AddThinLayer(name, channels, inputs) : null;
        warnings.AddRange(planner.Warnings);
        linear = planner.Plans;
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
}
