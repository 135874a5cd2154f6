using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Mapping;

/// <summary>Grids the cleaned magnetic readings round a tile. An instance serves one thread and one plan.</summary>
internal sealed class FieldGridder(MagneticPlan plan, Settings.ProcessingSettings settings)
{
    public MapGridder Gridder { get; } =
        new(new(plan.Halo), plan.Grid, plan.Spacing.Metres, plan.ReachMetres, settings) { Tightenings = 2 };

    /// <summary>Collects the readings of one map, from the window that the gridder has gathered.</summary>
    /// <param name="closedOnly">Whether to leave out a line that is still being walked.</param>
    public void Collect(SurveyState state, FieldMap map, bool closedOnly)
    {
        Gridder.Clear();
        foreach (var (pass, review) in state.Passes.Index())
        {
            if (review.Soundings.Fields is not { } fields)
                continue;
            foreach (var field in fields.Channels.Where(field => field.Channel.IsMapped && field.Channel.Sensing == map.Sensing))
            {
                var (probe, count) = (field.Channel.Probe, closedOnly ? fields.Closed : review.Soundings.Count);
                var track = new MapTrack(pass, probe.ForwardMetres, probe.RightMetres, fields.MapsTurns);
                if (count > 0)
                    Gridder.Collect(track, review.Soundings.Poses.Span, field.Values.Span[..count]);
            }
        }
    }
}
