using System.Numerics;
using System.Text.Json.Serialization;
using EmiField.Acquisition;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Physics.Magnetics.Tomography.Profiles;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>The evidence for one anomaly, as <c>docs/mqtt.md</c> describes it. It is worked out when asked for, and not kept.</summary>
internal static class ScalogramView
{
    const double FarthestMetres = 5;
    const int OccurrenceDepths = 30;

    /// <summary>Half of the view's width, in distances from the sensor.</summary>
    const double ReachDistances = 5;

    /// <exception cref="InputException">No anomaly is near the place.</exception>
    public static object Near(Point place, SurveyState? state, IReadOnlyList<Anomaly> anomalies)
    {
        var anomaly = anomalies.MinBy(other => (other.Place - place).Length);
        return state?.Magnetics is null || anomaly is null || !((anomaly.Place - place).Length <= FarthestMetres)
            ? throw new InputException($"No magnetic anomaly has been found within {FarthestMetres} m of there.")
            : new { Source = anomaly, Map = OfMap(state, anomaly), Line = OfLine(state, anomaly) };
    }

    static Section? OfMap(SurveyState state, Anomaly anomaly)
    {
        if (state.Magnetics is not { Method: SourceMethod.Map } plan || anomaly.Kind == SourceKind.Profile)
            return null;
        var search = new TileSearch(plan, state.Survey.Settings);
        var (tile, (x, y)) = (plan.Grid.TileAt(anomaly.Place), plan.Grid.ToCells(anomaly.Place));
        var found = search.Detections(state, tile).MinBy(Aside);
        return found is null || Aside(found) > found.DistanceMetres
            ? null
            : Section.Of(found.Scalogram, found.XMetres, found, plan.Grid.Azimuth, plan.Main.Sensing.HeightMetres);

        double Aside(Detection detection)
        {
            var seen = search.Place(detection, tile);
            return double.Hypot(seen.XMetres - x * plan.Grid.CellMetres, seen.YMetres - y * plan.Grid.CellMetres);
        }
    }

    static Section? OfLine(SurveyState state, Anomaly anomaly)
    {
        var (plan, height) = (state.Magnetics!, state.Magnetics!.Main.Sensing.HeightMetres);
        var distance = Math.Max(height + (anomaly.DepthM ?? plan.Search.DeepestMetres / 3), plan.Spacing.StepMetres);
        var line = ProbeLine.AllOf(state).MinBy(Aside);
        var trace = line is null ? null : Trace.Of(state, line).MinBy(stretch => stretch.Places.Min(Metres));
        if (trace is null || trace.Places.Min(Metres) > 2 * Math.Max(distance, plan.Spacing.Metres))
            return null;
        var (x, tomography) = (Point.Towards(trace.Azimuth).Dot(anomaly.Place - trace.Places[0]), trace.Tomography());
        var found = tomography.Detections.Where(other => Math.Abs(other.XMetres - x) < distance)
            .MinBy(other => Math.Abs(other.XMetres - x));
        var view = tomography.Scalogram.Around(x, Math.Max(ReachDistances * distance, 20 * trace.StepMetres), Detection.MostColumns);
        int[] columns = [.. Enumerable.Range(0, view.Columns).Select(column => tomography.Scalogram.ColumnAt(view.XMetres(column)))];
        return Section.Of(view, x, found, trace.Azimuth, height) with
        {
            ProfileNt = [.. columns.Select(column => Math.Round(trace.Nanotesla[column], 2))],
            Occurrence = columns[^1] - columns[0] < ProfileSpectrum.LeastReadings ? null : Occurrence(trace, columns),
        };

        double Metres(Point place) => (place - anomaly.Place).Length;

        double Aside(ProbeLine probe)
        {
            var soundings = state.Passes[probe.Pass].Soundings;
            var channel = soundings.Fields!.Channels[probe.Channel].Channel;
            return Enumerable.Range(probe.Line.First, probe.Line.Last - probe.Line.First + 1)
                .Where(i => soundings.Poses[i].IsOnLine).Select(i => Metres(channel.Place(soundings.Poses[i]))).DefaultIfEmpty(1e9).Min();
        }
    }

    /// <remarks>Only the readings in view are taken, so that sources far along the line do not share the energy.</remarks>
    static object Occurrence(Trace trace, int[] columns)
    {
        var deepest = trace.Plan.Search.DeepestMetres;
        double[] depths = [.. Enumerable.Range(1, OccurrenceDepths).Select(row => deepest * row / OccurrenceDepths)];
        var inView = trace.Nanotesla.AsSpan(columns[0]..(columns[^1] + 1));
        var occurrence = DipolarOccurrence.Of(inView, trace.StepMetres, trace.Sensor, depths);
        var rows = Array.ConvertAll(occurrence.Rows, row => Array.ConvertAll(columns, column => row[column - columns[0]]));
        var (peakRow, peakColumn) = (from row in Enumerable.Range(0, depths.Length)
                                     from column in Enumerable.Range(0, occurrence.Rows[0].Length)
                                     select (row, column)).MaxBy(at => occurrence.Rows[at.row][at.column].Magnitude);
        return new
        {
            DepthsM = depths.Select(Section.Round),
            Modulus = Section.Moduli(rows),
            PhaseDeg = Section.Phases(rows),
            DepthM = Section.Round(depths[peakRow]),
            InclinationDeg = Digits.Four(trace.Folded(occurrence.InclinationDegrees(peakRow, peakColumn))),
        };
    }

    sealed record Section(double AzimuthDeg, double SensorHeightM, [property: JsonPropertyName("x_m")] double[] XM)
    {
        public required double[] ScalesM { get; init; }

        public required double[][] Modulus { get; init; }

        public required double[][] PhaseDeg { get; init; }

        public required double[][][] Extrema { get; init; }

        public object? Cone { get; init; }

        public string? WhyNoDepth { get; init; }

        public double[]? ProfileNt { get; init; }

        public object? Occurrence { get; init; }

        public static Section Of(Scalogram view, double x, Detection? found, double azimuth, double heightMetres) => new(
            Math.Round(double.RadiansToDegrees(azimuth), 1),
            heightMetres,
            [.. Enumerable.Range(0, view.Columns).Select(i => Round(view.XMetres(i) - x))])
        {
            ScalesM = Array.ConvertAll(view.ScalesMetres, Round),
            Modulus = Moduli(view.Rows),
            PhaseDeg = Phases(view.Rows),
            Extrema = [.. (found?.Lines ?? []).Select(line =>
                line.Points.Select(point => new[] { Round(point.XMetres - x), Round(point.ScaleMetres) }).ToArray())],
            Cone = found is { Source: not null, Cone: { } cone }
                ? new { x_m = Round(cone.XMetres - x), DepthM = Round(cone.DistanceMetres - heightMetres) }
                : null,
            WhyNoDepth = found?.WhyNoDepth,
        };

        public static double Round(double value) => Math.Round(value, 3);

        public static double[][] Moduli(Complex[][] rows) =>
            Array.ConvertAll(rows, row => Array.ConvertAll(row, value => Round(value.Magnitude)));

        public static double[][] Phases(Complex[][] rows) =>
            Array.ConvertAll(rows, row => Array.ConvertAll(row, value => Math.Round(double.RadiansToDegrees(value.Phase))));
    }
}
