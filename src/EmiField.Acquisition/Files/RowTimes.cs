using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>Gives rows the times that locating needs, where a file has none or only whole seconds.</summary>
internal static class RowTimes
{
    const double WalkingMetresPerSecond = 1;

    /// <summary>Well over what locating takes for a gap, so that it never joins two lines.</summary>
    const double BetweenLinesSeconds = 20;

    /// <summary>Times as if the rows had been walked in order at a steady pace, with a rest between lines.</summary>
    public static IEnumerable<Row> MadeUp(IEnumerable<Row> rows)
    {
        var time = 0.0;
        foreach (var track in rows.GroupBy(row => row.Track))
        {
            Place[] places = [.. track.Select(row => row.Place).OfType<Place>()];
            double[] steps = [.. places.Zip(places.Skip(1), (from, to) => Length(from.StepTo(to))).Where(length => length > 0).Order()];
            var usual = steps.Length == 0 ? 1 : steps[steps.Length / 2];
            var interval = Math.Clamp(
                Math.Round(usual * steps.Length / Math.Max(places.Length - 1, 1) / WalkingMetresPerSecond, 2), 0.02, 2);
            (Row? Row, (double, double) Step, (double, double) StepBefore) last = default;
            foreach (var row in track)
            {
                var step = last.Row?.Place is { } before && row.Place is { } here ? before.StepTo(here) : (0, 0);

                // A ruled grid has corners; a track by GNSS only wanders.
                var corner = Cosine(last.StepBefore, last.Step) > 0.9999 && Cosine(last.Step, step) < 0.5;
                var breaks = last.Row is not null && (row.Line != last.Row.Line || Length(step) > 8 * usual || corner);
                time += breaks ? BetweenLinesSeconds : 0;
                yield return row with { Time = Math.Round(time, 2) };
                time += interval;
                if (row.Place is not null)
                    last = breaks ? (row, default, default) : Length(step) > 0 ? (row, step, last.Step) : last with { Row = row };
            }
            time += BetweenLinesSeconds;
        }
    }

    /// <summary>Spreads readings that share a whole second evenly over it.</summary>
    public static IEnumerable<Row> Spread(IEnumerable<Row> rows)
    {
        List<Row> same = [];
        foreach (var row in rows.Append(null))
        {
            if (same.Count > 0 && (row?.Time != same[0].Time || row.Values is null || same[0].Values is null || row.Time % 1 != 0))
            {
                for (var index = 0; index < same.Count; index++)
                    yield return index == 0 ? same[0] : same[index] with { Time = same[0].Time + (double)index / same.Count };
                same.Clear();
            }
            if (row is not null)
                same.Add(row);
        }
    }

    /// <summary>Positions at a steady pace after one mark and up to the next, close enough not to be taken for gaps.</summary>
    public static IEnumerable<(double Time, Place Place)> Between((double Time, Place Place) from, (double Time, Place Place) to)
    {
        var steps = (int)Math.Clamp(Math.Ceiling(2 * (to.Time - from.Time)), 1, 7200);
        return Enumerable.Range(1, steps).Select(step => (double)step / steps).Select(share => (
            double.Lerp(from.Time, to.Time, share),
            to.Place with { X = double.Lerp(from.Place.X, to.Place.X, share), Y = double.Lerp(from.Place.Y, to.Place.Y, share) }));
    }

    static double Length((double X, double Y) step) => double.Hypot(step.X, step.Y);

    /// <summary>NaN if either step has no length.</summary>
    static double Cosine((double X, double Y) first, (double X, double Y) second) =>
        (first.X * second.X + first.Y * second.Y) / (Length(first) * Length(second));
}
