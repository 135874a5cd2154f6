using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Tomography.Profiles;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>An unbroken stretch of a line at even steps, running the way of the grid's x axis whichever way it was walked.</summary>
/// <param name="Places">Where the probe was at each step.</param>
internal sealed record Trace(MagneticPlan Plan, double[] Nanotesla, Point[] Places, double StepMetres, double NoiseNanotesla)
{
    const double FinestStepMetres = 0.1;

    /// <summary>Readings are not joined across more than this many steps, or a metre if that is more.</summary>
    const double LongestGapSteps = 4;

    public double Azimuth => (Places[^1] - Places[0]).Azimuth;

    /// <summary>Null for a total field whose direction is not known. Inclinations depend on that, but depths do not.</summary>
    MagneticSensor? KnownSensor => Plan.Main.Sensing.Sensor(Plan.Ambient.Direction(Azimuth));

    public MagneticSensor Sensor => KnownSensor ?? MagneticSensor.Vertical(Plan.Main.Sensing.HeightMetres, Plan.Main.Sensing.GapMetres);

    public static List<Trace> Of(SurveyState state, ProbeLine probe)
    {
        var (plan, review, line) = (state.Magnetics!, state.Passes[probe.Pass], probe.Line);
        var (poses, field) = (review.Soundings.Poses, review.Soundings.Fields!.Channels[probe.Channel]);
        var axis = Point.Towards(line.Chord.Azimuth) * (line.Chord.Dot(Point.Towards(plan.Grid.Azimuth)) < 0 ? -1 : 1);
        var step = Math.Max(review.Layout!.StepMetres, FinestStepMetres);
        var readings = (
            from i in Enumerable.Range(line.First, line.Last - line.First + 1)
            where poses[i].IsOnLine && float.IsFinite(field.Values[i])
            let place = field.Channel.Place(poses[i])
            orderby axis.Dot(place)
            select new Reading(axis.Dot(place), place, field.Values[i])).ToArray();
        List<Trace> traces = [];
        for (int first = 0, end = 1; end <= readings.Length; end++)
        {
            if (end < readings.Length && readings[end].Along - readings[end - 1].Along <= Math.Max(1, LongestGapSteps * step))
                continue;
            var count = (int)((readings[end - 1].Along - readings[first].Along) / step) + 1;
            if (count >= ProfileSpectrum.LeastReadings)
                traces.Add(Resampled(readings[first..end], count));
            first = end;
        }
        return traces;

        Trace Resampled(Reading[] run, int count)
        {
            var (values, places) = (new double[count], new Point[count]);
            for (int i = 0, next = 1; i < count; i++)
            {
                var along = run[0].Along + i * step;
                while (next < run.Length - 1 && run[next].Along < along)
                    next++;
                var (from, to) = (run[next - 1], run[next]);
                var share = Math.Clamp((along - from.Along) / Math.Max(to.Along - from.Along, 1e-9), 0, 1);
                (values[i], places[i]) = (double.Lerp(from.Nt, to.Nt, share), from.Place + (to.Place - from.Place) * share);
            }
            return new(plan, values, places, step, field.NoiseNt);
        }
    }

    public static Sighting[] Sightings(SurveyState state, ProbeLine probe) => [.. Of(state, probe).SelectMany(trace => trace.Sightings())];

    public ProfileTomography Tomography() => ProfileTomography.Of(Nanotesla, StepMetres, Sensor, Plan.Search, NoiseNanotesla);

    /// <summary>An inclination in the line's upright plane, folded to between straight up and straight down.</summary>
    public double? Folded(double? degrees) =>
        KnownSensor is null || degrees is null ? null : Xyz.Towards(degrees.Value, 0).InclinationDegrees;

    IEnumerable<Sighting> Sightings() => Tomography().Detections.Select(detection =>
    {
        var at = Math.Clamp(detection.XMetres / StepMetres, 0, Places.Length - 1.001);
        var (x, y) = Plan.Grid.ToCells(Places[(int)at] + (Places[(int)at + 1] - Places[(int)at]) * (at % 1));
        var source = detection.Source is { } found ? found with { InclinationDegrees = Folded(found.InclinationDegrees) } : null;
        return Sighting.Of(detection with { Source = source }, x * Plan.Grid.CellMetres, y * Plan.Grid.CellMetres);
    });

    readonly record struct Reading(double Along, Point Place, double Nt);
}
