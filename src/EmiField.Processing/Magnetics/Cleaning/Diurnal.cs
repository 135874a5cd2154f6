using EmiField.Processing.Drift;
using EmiField.Processing.Surveys;
using MathNet.Numerics;

namespace EmiField.Processing.Magnetics.Cleaning;

/// <summary>What the Earth's field has gained at each reading of a total-field channel, since about the start of its pass.</summary>
/// <param name="Method">The evidence, as the report names it.</param>
/// <param name="At">In nT, for a time on the pass's clock.</param>
internal sealed record Diurnal(string Method, Func<double, double> At)
{
    public static readonly Diurnal None = new("none", _ => 0);

    const int FewestLines = 4;

    public static Diurnal From(BaseRecord station) => new("base station", station.GainNt);

    /// <summary>Straight from one marked visit to a base station to the next. Null if there were not two.</summary>
    public static Diurnal? BetweenVisits(Pass pass, MagneticChannel channel, int readings)
    {
        var visits = MarkedStretches.Of(pass, readings, ActionKind.BaseStation)
            .Select(stretch => stretch.Readings)
            .Select(visit => (
                Time: pass.Times[visit.Middle],
                Nt: Robust.Median(Enumerable.Range(visit.First, visit.Last - visit.First + 1).Select(i => channel.RawNt(pass, i)))))
            .Where(visit => double.IsFinite(visit.Nt))
            .DistinctBy(visit => visit.Time)
            .ToList();
        if (visits.Count < 2)
            return null;
        var curve = Interpolate.Linear(visits.Select(visit => visit.Time), visits.Select(visit => visit.Nt - visits[0].Nt));
        return new("base visits", time => curve.Interpolate(Math.Clamp(time, visits[0].Time, visits[^1].Time)));
    }

    /// <summary>The median slope between lines that are half the survey apart and were walked the same way.</summary>
    /// <remarks>A regional gradient across the lines cannot be told from it, and goes too.</remarks>
    public static Diurnal? ThroughLines(IReadOnlyList<LineLevel> lines)
    {
        var slope = Robust.Median(
            from way in lines.GroupBy(line => line.Way, (_, same) => same.ToList())
            from pair in way.Zip(way.Skip((way.Count + 1) / 2))
            select (pair.Second.Nt - pair.First.Nt) / (pair.Second.Time - pair.First.Time));
        return lines.Count < FewestLines || !double.IsFinite(slope) ? null : new("linear", time => slope * (time - lines[0].Time));
    }
}
