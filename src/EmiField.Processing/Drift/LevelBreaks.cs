using EmiField.Processing.Locating;

namespace EmiField.Processing.Drift;

/// <summary>
/// The readings at which a level may have jumped. Ground changes over a boom's length; electronics change at once, or in a pause.
/// </summary>
/// <remarks>These are only candidates. <see cref="DriftEstimator"/> keeps those that the neighbouring lines bear out.</remarks>
internal static class LevelBreaks
{
    const int MostOfAKind = 16;
    const int Side = 25;
    const double ShortestPauseSeconds = 10;

    public static int[] Find(Locator located, IEnumerable<float[]> columns)
    {
        List<int> breaks = [];
        var abrupt = columns.SelectMany(values => Abrupt(located, values))
            .OrderByDescending(step => step.Clarity)
            .Select(step => step.Reading);
        foreach (var candidates in new[] { abrupt, Pauses(located) })
        {
            var limit = breaks.Count + MostOfAKind;
            foreach (var reading in candidates)
            {
                if (breaks.Count < limit && breaks.TrueForAll(other => Math.Abs(other - reading) > Side))
                    breaks.Add(reading);
            }
        }
        return [.. breaks.Order()];
    }

    /// <summary>Steps that happen within two readings, far outside the scatter, and stay.</summary>
    static IEnumerable<(int Reading, double Clarity)> Abrupt(Locator located, float[] values)
    {
        var usual = Math.Max(3, Robust.TrimmedRms(Robust.Sample(values.Length - 2).Select(i => (double)values[i + 2] - values[i])));
        for (var i = Side; i < values.Length - Side; i++)
        {
            var step = values[i + 1] - values[i - 1];
            if (!(Math.Abs(step) > 4 * usual) || Math.Abs(values[i] - values[i - 1]) < Math.Abs(step) / 2)
                continue;
            var lasting = Robust.Median(values.AsSpan(i, Side)) - Robust.Median(values.AsSpan(i - Side, Side));

            // A gap in time is a move to other ground, whatever the readings on either side.
            if (lasting / step is > 0.7f and < 1.4f && located.Pass.Times[i] - located.Pass.Times[i - 1] < 2.5)
                yield return (i, Math.Abs(lasting) / usual);
        }
    }

    /// <summary>The first reading after each stop that is much longer than the usual one between lines, longest first.</summary>
    static IEnumerable<int> Pauses(Locator located)
    {
        List<(int Reading, double Seconds)> stops = [];
        for (int i = 0, last = -1; i < located.Poses.Count; i++)
        {
            if (!located.Poses[i].IsMoving)
                continue;
            if (last >= 0 && Math.Abs(located.Pass.Times[i] - located.Pass.Times[last]) is > ShortestPauseSeconds and var seconds)
                stops.Add((i, seconds));
            last = i;
        }
        var routine =
            stops.Count > located.Poses[located.Poses.Count - 1].Line / 2 ? 3 * Robust.Median(stops.Select(stop => stop.Seconds)) : 0;
        return stops.Where(stop => stop.Seconds > routine).OrderByDescending(stop => stop.Seconds).Select(stop => stop.Reading);
    }
}
