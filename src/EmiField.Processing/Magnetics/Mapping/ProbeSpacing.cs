using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Mapping;

/// <summary>The distance between the tracks of neighbouring probes, whether they share a cart or were carried one after another.</summary>
/// <param name="WideMetres">The distance that most neighbours lie within.</param>
/// <param name="IsMeasured">False while there is only one track, and the distances are guesses.</param>
internal sealed record ProbeSpacing(double Metres, double WideMetres, double StepMetres, bool IsMeasured)
{
    /// <summary>Null until a magnetometer has moved.</summary>
    public static ProbeSpacing? Of(IEnumerable<PassReview> passes)
    {
        var walked = passes.Where(pass => pass is { Layout: not null, Soundings.Fields: not null }).ToList();
        if (walked.MaxBy(pass => pass.Layout!.Lines.Sum(line => line.Chord.Length))?.Layout is not { } main)
            return null;
        var (axis, step) = (Point.Towards(main.Azimuth), main.TransectStepMetres);
        double[] gaps =
        [
            .. from pass in walked
               from cut in Transects.Across(pass.Soundings.Poses, pass.Layout!.Lines, main.Azimuth, step)
               from passing in cut
               let pose = pass.Soundings.Poses[passing.Reading]
               from field in pass.Soundings.Fields!.Channels
               group axis.Cross(field.Channel.Place(pose)) by Math.Round(axis.Dot(Point.Of(pose)) / step) into tracks
               let ordered = tracks.Order().ToList()
               from gap in ordered.Zip(ordered.Skip(1), (right, left) => left - right)
               where gap > 0.05
               select gap,
        ];
        if (gaps.Length < 3)
            return new(main.LikelySpacingMetres, main.LikelySpacingMetres, main.StepMetres, IsMeasured: false);

        // Each gap counts by the ground that it spans, so tracks that nearly coincide count for little. That between blocks is no gap.
        var widest = 3 * Robust.Quantile(gaps, 0.9);
        gaps = Array.FindAll(gaps, gap => gap <= widest);
        var spacing = gaps.Sum(gap => gap * gap) / gaps.Sum();
        return new(spacing, Math.Max(spacing, Robust.Quantile(gaps, 0.9)), main.StepMetres, IsMeasured: true);
    }

    /// <summary>Cells farther than this from any reading are blank.</summary>
    public double ReachMetres(double cellMetres) => Math.Max(Math.Max(0.75 * WideMetres, StepMetres), 2 * cellMetres);
}
