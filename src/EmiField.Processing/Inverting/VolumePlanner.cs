using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;
using EmiField.Processing.Correcting;
using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Inverting;

/// <summary>Chooses the layers and weights of a volume from the rig and the data, unless the user gave them.</summary>
internal sealed class VolumePlanner(
    IReadOnlyList<PassReview> passes,
    IReadOnlyList<TileIndex> indexes,
    GridPlan ground,
    ProcessingSettings settings,
    KernelCache kernels)
{
    const int MostLayers = 20;
    const int FewestLinesToCrossValidate = 4;
    const int FewestReadings = 10;

    static readonly double[] RoundThicknesses = [0.1, 0.2, 0.25, 0.3, 0.5];

    /// <summary>Null if no channel has clean readings.</summary>
    public VolumePlan? Plan(GroundProperty property)
    {
        Source[] sources =
        [
            .. passes.Index()
                .Where(pass => pass.Item.Layout is not null)
                .SelectMany(
                    pass => Enumerable.Range(0, pass.Item.Pass.Rig.Channels.Count),
                    (pass, channel) => SourceOf(pass.Index, channel, property))
                .OfType<Source>(),
        ];
        if (sources.Length == 0)
            return null;

        // Passes over different ground have different medians, and that difference is signal.
        if (property == GroundProperty.Conductivity)
            sources = [.. sources.Select(one => one with { Level = sources.Where(any => any.Pair == one.Pair).Average(any => any.Level) })];

        // The model reaches about as deep as the longest pair is long.
        var longest = sources.Max(source => source.Pair.SeparationMetres);
        var thickness = RoundThicknesses.MinBy(round => Math.Abs(Math.Log(round * MostLayers / longest)));
        var grid = new VoxelGrid(
            SurveyGrid.TileSize + 2 * ground.Halo,
            ground.Grid.CellMetres,
            Math.Clamp((int)Math.Round(longest / thickness), 5, MostLayers),
            thickness);
        var smoothness = Smoothness.ForSurvey(
            grid,
            sources.Min(source => source.Pair.HeightMetres),
            ground.LengthMetres,
            ground.SpacingMetres);
        var plan = new VolumePlan(property, grid, sources, smoothness, kernels) { LineSpacingMetres = ground.SpacingMetres };
        if (property == GroundProperty.Conductivity)
            plan = plan with { Background = BackgroundProfile.MsM(sources, grid) };

        var given = property == GroundProperty.Conductivity ? settings.ConductivitySmoothing : settings.Smoothing;
        plan = plan with { Lambda = given ?? WeightSearch.UsualLambda(plan) };
        if (passes.Sum(pass => pass.Layout?.Lines.Count ?? 0) >= FewestLinesToCrossValidate)
        {
            var search = new WeightSearch(ground.Grid, indexes, ground.Halo, settings.PloughDeg)
            {
                StretchMetres = ground.SpacingMetres,
                StepMetres = [.. passes.Select(pass => pass.Layout?.StepMetres ?? 1)],
            };
            plan = search.Tune(plan with { Lambda = Math.Max(plan.Lambda, WeightSearch.LeastLambda(plan)) }, given is not null, source =>
                GivenNoise(source.Pass, source.Channel, property) is not null);
        }
        return (plan with { Lambda = Math.Max(plan.Lambda, WeightSearch.LeastLambda(plan)) }).Designed();
    }

    double? GivenNoise(int pass, int channel, GroundProperty property) => Noise.Given(
        property == GroundProperty.Conductivity ? settings.NoiseMsM : settings.NoisePpm, passes[pass].Pass.Rig.Channels[channel].Name);

    Source? SourceOf(int pass, int index, GroundProperty property)
    {
        var (review, layout) = (passes[pass], passes[pass].Layout!);
        var (channel, poses, values) = (review.Pass.Rig.Channels[index], review.Soundings.Poses, review.Soundings.Values(index, property));
        int[] clean = [.. Robust.Sample(review.Soundings.Count).Where(i => poses[i].IsClean && float.IsFinite(values[i]))];
        if (clean.Length < FewestReadings)
            return null;
        var conductive = property == GroundProperty.Conductivity;
        var noise = Math.Max(Noise.Of(poses, i => values[i]), conductive ? Noise.LeastMsM : Noise.LeastPpm);
        var level = conductive
            ? Robust.Median(clean.Select(i => (double)values[i]))
            : review.ReferencePpm[index] - review.Soundings.Correctors[index].ReferencePpm;
        var density = Math.Pow(ground.Grid.CellMetres, 2) / (layout.StepMetres * layout.LikelySpacingMetres);
        var forward = clean.Average(i => Point.AngleBetween(poses[i].Heading, ground.Grid.Azimuth) < Math.PI / 2 ? 1 : 0);
        return new(
            pass,
            index,
            channel.Pair,
            channel.MidpointMetres,
            level,
            noise,
            GivenNoise(pass, index, property) ?? noise,
            density,
            forward);
    }
}
