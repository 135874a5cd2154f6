using EmiField.Physics.Blocks;
using EmiField.Physics.Coils;
using EmiField.Processing.Layering;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Targeting;

/// <summary>The blocks that were fitted in an area of a survey, and what the operator should know of them.</summary>
internal sealed class Target
{
    readonly IReadOnlyList<SurveyChannel> channels;
    readonly TargetReadings readings;

    /// <param name="passes">They may still be growing.</param>
    /// <param name="progress">Told the share that is done.</param>
    public Target(Survey survey, IReadOnlyList<PassReview> passes, TargetSettings target, Action<double> progress, CancellationToken cancel)
    {
        var settings = survey.Settings;
        (Settings, channels) = (target, LayerCatalogue.ChannelsOf([.. passes.Select(pass => pass.Pass)]));
        readings = TargetReadings.Of(passes, channels, target, settings);
        CoilPair[] pairs = [.. readings.Clean.Select(reading => reading.Pair).Distinct()];
        var layers = settings.Layering.Layers
            ?? (pairs.Length == 0 ? [] : [.. GroundLayer.Suiting(pairs).Select(layer => layer.WithFreeThickness())]);
        Fit = TargetedFit.Of(readings.Clean, [.. layers.Select(layer => layer.ToSetting())], target.Known(), progress, cancel);
        KnowsSusceptibility = settings.Reference == "none" || layers.All(layer => layer.ToSetting().SusceptibilitySi.IsFixed);
        ReachMetres = passes.Max(pass => pass.Layout is { } layout ? Math.Max(0.75 * layout.LikelySpacingMetres, layout.StepMetres) : 0);
        Gradiometer =
            Fit.Blocks.Length == 0 ? null : new(survey, passes[0], [.. Fit.Blocks.Select(fitted => fitted.Block)], target.GradiometerM);
        Message =
            readings.Clean.Count == 0 ? $"The area has too few readings: none that is clean. {TargetReadings.Extent(passes)}" : Verdict();
    }

    public TargetSettings Settings { get; }

    public BlockFit Fit { get; }

    /// <summary>One or two sentences on how the fit ended.</summary>
    public string Message { get; }

    /// <summary>Whether the background's susceptibility means anything: the in-phase is calibrated, or the layers are given.</summary>
    public bool KnowsSusceptibility { get; }

    /// <summary>How far from a reading its maps are drawn.</summary>
    public double ReachMetres { get; }

    /// <summary>Null where nothing was fitted.</summary>
    public Gradiometer? Gradiometer { get; }

    /// <summary>Fits those that a survey's settings list. One that cannot be fitted has no blocks, and says why.</summary>
    public static Target[] AllOf(SurveyState state, CancellationToken cancel) =>
        [.. (state.Survey.Settings.Targets ?? []).Select(target => new Target(state.Survey, state.Passes, target, _ => { }, cancel))];

    public string NameOf(CoilPair pair) => channels.First(channel => channel.Pair == pair).Name;

    /// <summary>The warnings, after the message unless that is good news.</summary>
    public IEnumerable<string> Doubts() => Fit.Status == BlockFitStatus.Converged ? Warnings() : Warnings().Prepend(Message);

    public IEnumerable<string> Warnings()
    {
        if (readings.Metal > 0)
            yield return $"{readings.Metal} readings in the area are flagged as metal or spikes, and were left out. "
                + "--no-spikes keeps them.";
        foreach (var (i, (block, _, _, leavesArea)) in Fit.Blocks.Index())
        {
            if (leavesArea)
                yield return $"Body {i + 1} runs out of the area, so its extent and its centre that way are not known.";
            if (Fit.Blocks.Take(i).Any(other => other.Block.Overlaps(block)))
                yield return $"Body {i + 1} overlaps another. Their contrasts add there, and their currents are solved for apart.";
            var frequency = Fit.Maps.Max(map => map.Map.Pair.FrequencyHertz);
            var skinDepth = 1 / Math.Sqrt(Math.PI * frequency * CoilPair.Mu0 * block.ConductivitySiemensPerMetre);
            if (block.ConductivitySiemensPerMetre > 1 || Math.Min(block.WidthMetres, block.LengthMetres) > skinDepth / 2)
                yield return $"Body {i + 1} is so large or conductive that induction within it matters. The method leaves that out.";
        }
        foreach (var (inPhase, name, contrast) in new[] { (false, "quadrature", "conductivity"), (true, "in-phase", "susceptibility") })
        {
            if (Fit.Together(inPhase) is { } error && !error.IsQuiet() && !error.IsExplained() && Fit.Status != BlockFitStatus.PoorFit)
                yield return $"The bodies leave {100 * error.Unexplained:0} % of the {name}'s anomaly, so their {contrast} is doubtful.";
        }
    }

    string Verdict()
    {
        var open = Fit.Blocks.Index()
            .Where(body => body.Item.Unresolved.Length > 0)
            .Select(body => $"the {BodyKeys.InWords(body.Item.Unresolved)}" + (Fit.Blocks.Length > 1 ? $" of body {body.Index + 1}" : ""));
        return Fit.Status switch
        {
            BlockFitStatus.Converged => $"Fitted {(Fit.Blocks.Length == 1 ? "one body" : $"{Fit.Blocks.Length} bodies")}.",
            BlockFitStatus.Unresolved => $"There are more unknowns than the channels resolve: {string.Join("; ", open)}. "
                + "Hold the values that you know, or use more channels or a wider area.",
            BlockFitStatus.PoorFit => "The bodies leave over half of the anomaly unexplained, so do not trust their values. "
                + "Draw the area round one anomaly, or fit more blocks.",
            BlockFitStatus.NotConverged =>
                "The fit did not converge; the values are the last ones tried. Hold those that you know, or change the area.",
            BlockFitStatus.NoAnomaly => "No anomaly in the area stands out of the noise.",
            BlockFitStatus.NoBackground =>
                "The area's readings give no layered background. Give the layers' conductivities in the settings.",
            _ =>
                "The area has too few readings: "
                + $"{readings.Clean.CountBy(reading => reading.Pair).Max(channel => channel.Value)} of a channel. "
                    + "A fit needs three for each unknown, which is 27 for a free block. Draw a larger area, or walk closer lines.",
        };
    }
}
