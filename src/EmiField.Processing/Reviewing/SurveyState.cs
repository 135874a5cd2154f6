using EmiField.Physics.Kernels;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;
using EmiField.Processing.Layering;
using EmiField.Processing.Magnetics;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Reviewing;

/// <summary>All that is derived from a survey's readings short of its tiles. A review makes a new one.</summary>
/// <remarks>With no earlier state it is a function of the readings alone, which is why <c>process</c> repeats a live result.</remarks>
internal sealed class SurveyState
{
    SurveyState(
        Survey survey,
        IReadOnlyList<PassReview> passes,
        GridPlan? ground,
        IReadOnlyList<TileIndex> indexes,
        IReadOnlyList<VolumePlan> volumes,
        MagneticPlan? magnetics,
        LayeringPlan? layering)
    {
        (Survey, Passes, Ground, Indexes, Volumes, Magnetics) = (survey, passes, ground, indexes, volumes, magnetics);
        Layering = layering;
        Layers = new([.. passes.Select(pass => pass.Pass)], volumes, magnetics?.Layers ?? [], layering?.Layers ?? []);
    }

    public Survey Survey { get; }

    /// <summary>Those of induction meters and magnetometers alike, but not of base stations.</summary>
    public IReadOnlyList<PassReview> Passes { get; }

    /// <summary>Null until the cart has moved.</summary>
    public GridPlan? Ground { get; }

    /// <summary>One for each pass, once there is a grid.</summary>
    public IReadOnlyList<TileIndex> Indexes { get; }

    public IReadOnlyList<VolumePlan> Volumes { get; }

    /// <summary>Null unless a magnetometer has moved.</summary>
    public MagneticPlan? Magnetics { get; }

    /// <summary>Null unless layered models are asked for.</summary>
    public LayeringPlan? Layering { get; }

    /// <summary>Whether the operator has chosen other layered models since the review.</summary>
    public bool IsOutdated =>
        Volumes.Count > 0 && Survey.Settings.Layering is var asked && (asked.DrawsAnything() ? asked : null) != Layering?.Settings;

    public LayerCatalogue Layers { get; }

    public IEnumerable<string> Warnings => Survey.Warnings.Concat(Layering?.Warnings ?? []).Concat(MagneticWarnings.Of(Magnetics)).Concat(
        Passes.SelectMany(pass => pass.Warnings.Select(warning => Passes.Count > 1 ? $"{pass.Pass.Name}: {warning}" : warning)));

    /// <summary>Reviews a complete survey, or one that is to be treated as complete.</summary>
    public static SurveyState Final(Survey survey, KernelCache kernels) => Planned(survey, kernels, null, ended: true);

    /// <summary>Reviews a live survey in full, keeping a grid and weights that still serve, as a change redraws every tile.</summary>
    public static SurveyState Replanned(Survey survey, KernelCache kernels, SurveyState? earlier)
    {
        var fresh = Planned(survey, kernels, earlier, ended: false);
        var serves = earlier is { Ground: { } held, IsOutdated: false } && held.Grid == fresh.Ground?.Grid && held.Halo == fresh.Ground.Halo
            && Math.Abs(held.ReachMetres / fresh.Ground.ReachMetres - 1) < 0.2 && earlier.Volumes.Count == fresh.Volumes.Count
            && earlier.Volumes.Zip(fresh.Volumes).All(plans => plans.First.IsMuchLike(plans.Second));
        return serves
            ? new(survey, fresh.Passes, earlier!.Ground, fresh.Indexes, earlier.Volumes, fresh.Magnetics, earlier.Layering)
            : fresh;
    }

    /// <summary>
    /// Corrects all readings again, but keeps the lag, reference point, grid and weights, which are dear and change slowly.
    /// </summary>
    public SurveyState Recorrected()
    {
        var passes = Levelled(Survey, [.. Passes.Select(held => Review(held.Pass, Survey, held, ended: false))]);
        return new(Survey, passes, Ground, Index(passes, Ground), Volumes, Magnetics, Layering);
    }

    /// <summary>The tiles that have something to show, in rows.</summary>
    public List<TileKey> Tiles()
    {
        HashSet<TileKey> tiles = [];
        foreach (var index in Indexes)
        {
            var poses = index.Soundings.Poses.Span;
            (TileKey, TileKey) last = (default, new(-1, -1));
            foreach (ref readonly var pose in poses)
            {
                if (!pose.IsMapped)
                    continue;
                var near = Ground!.Grid.TilesNear(Locating.Point.Of(pose), Ground.ReachMetres + index.Soundings.Pass.Rig.LengthMetres / 2);
                if (near != last)
                    tiles.UnionWith(SurveyGrid.Between(near.First, near.Last));
                last = near;
            }
        }
        return [.. tiles.OrderBy(tile => (tile.Row, tile.Column))];
    }

    static SurveyState Planned(Survey survey, KernelCache kernels, SurveyState? earlier, bool ended)
    {
        var passes = Levelled(survey, [.. survey.CarriedPasses.Select(pass => Review(pass, survey, null, ended))]);
        var ground = GridPlan.Of(passes, survey.Settings, earlier?.Ground?.Grid);
        var indexes = Index(passes, ground);
        var planner = ground is null ? null : new VolumePlanner(passes, indexes, ground, survey.Settings, kernels);
        VolumePlan[] volumes = [.. Enum.GetValues<GroundProperty>().Select(property => planner?.Plan(property)).OfType<VolumePlan>()];
        return new(
            survey,
            passes,
            ground,
            indexes,
            volumes,
            MagneticPlan.Of(survey, passes, ground?.Grid, earlier?.Magnetics),
            LayeringPlan.Of(passes, indexes, ground, volumes, survey.Settings));
    }

    static PassReview Review(Pass pass, Survey survey, PassReview? held, bool ended) => pass.Rig.Profile.IsMagnetic
        ? PassReview.OfMagnetometer(pass, survey, held, ended)
        : PassReview.Of(pass, survey.Settings, held, ended);

    public static PassReview[] Levelled(Survey survey, PassReview[] passes) =>
        survey.Settings.LevelPasses ? PassLevelling.Level(passes) : passes;

    static TileIndex[] Index(PassReview[] passes, GridPlan? ground)
    {
        TileIndex[] indexes = ground is null ? [] : [.. passes.Select(pass => new TileIndex(pass.Soundings, ground.Grid))];
        Array.ForEach(indexes, index => index.CatchUp());
        return indexes;
    }
}
