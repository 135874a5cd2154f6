using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Reporting;

/// <summary>Reasons to doubt a result, which only show once it is complete.</summary>
internal static class ResultWarnings
{
    public static IEnumerable<string> Of(SurveyResult result)
    {
        var state = result.State;
        if (result.Store.Tiles.Count == 0)
            yield return "There are no maps: no reading was taken on the move with a position. See the flags in soundings.csv.";
        else if (state.Volumes.Count == 0 && state.Survey.Passes.Count > 0)
            yield return "There are no volumes: no straight line has readings without flags. See the flags in soundings.csv.";
        if (Coarseness(state) is { } coarse)
            yield return coarse;
        foreach (var (pass, review) in state.Passes.Index())
        {
            var soundings = review.Soundings;
            var unplaced = Enumerable.Range(0, soundings.Count).Count(i => !soundings.Poses[i].IsPlaced);
            if (unplaced > soundings.Count / 20)
                yield return $"{review.Pass.Name}: {unplaced} of {soundings.Count} readings have no usable position.";
            foreach (var channel in Enumerable.Range(0, soundings.Correctors.Count))
            {
                var blank = Enumerable.Range(0, soundings.Count)
                    .Count(i => float.IsNaN(soundings.Values(channel, GroundProperty.Conductivity)[i]));
                if (blank > soundings.Count / 20)
                    yield return $"{state.Layers.ChannelOf(pass, channel).Name}: {blank} of {soundings.Count} readings are missing, "
                        + "or fit no half-space. If they are negative, calibrate the instrument.";
            }
        }
        foreach (var plan in state.Volumes)
        {
            var given = plan.Property == GroundProperty.Conductivity
                ? state.Survey.Settings.ConductivitySmoothing
                : state.Survey.Settings.Smoothing;
            if (plan.Lambda > given)
                yield return $"The {Json.Name(plan.Property)} smoothing was raised from {given} to {plan.Lambda:G3}, "
                    + "the least that can be solved for.";
            if (plan.Sources.DistinctBy(source => source.Pair).Count() == 1)
                yield return $"The {Json.Name(plan.Property)} volume comes from one channel, which cannot tell depths apart.";
        }
        var names = state.Passes.SelectMany(pass => pass.Pass.Rig.Channels).Select(channel => channel.Name).Append("all");
        foreach (var name in (state.Survey.Settings.NoisePpm?.Keys ?? []).Union(state.Survey.Settings.NoiseMsM?.Keys ?? []).Except(names))
            yield return $"A noise was given for '{name}', which is no channel of this survey.";
    }

    /// <summary>Says so if the readings are too far apart for the inversion to see what lies between them.</summary>
    public static string? Coarseness(SurveyState state)
    {
        if (state is not { Volumes.Count: > 0, Ground: { } ground })
            return null;
        var longest = state.Survey.Passes.Max(pass => pass.Rig.LengthMetres);
        return state.Passes.All(pass => pass.Layout?.SpacingMetres is null)
                ? "There is only one line, so the volumes assume that the ground does not change across it."
            : ground.SpacingMetres > longest / 2
                ? $"Lines {ground.SpacingMetres:0.0#} m apart are too coarse to image walls with this rig, "
                    + $"which needs {longest / 2:0.0#} m or less. The volumes show broad layering only."
            : null;
    }
}
