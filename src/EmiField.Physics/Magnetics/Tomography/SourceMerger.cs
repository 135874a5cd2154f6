namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>One source, and the indices of the sightings that it was made from, the best first.</summary>
internal sealed record MergedSource(MagneticSource Source, IReadOnlyList<int> Members);

/// <summary>Joins the sightings of one source from neighbouring lines and windows.</summary>
internal static class SourceMerger
{
    /// <summary>Sources on a map that are nearer than this share of their distance from the sensor are not told apart.</summary>
    const double Resolution = 0.5;

    /// <param name="sightings">All in one frame.</param>
    /// <returns>The most trusted kinds first, and within a kind the strongest.</returns>
    public static List<MergedSource> Merge(IReadOnlyList<MagneticSource> sightings, MagneticSensor sensor, double lineSpacingMetres)
    {
        Require.Positive(lineSpacingMetres, "line spacing");
        var bucketMetres = sightings.Select(Reach).DefaultIfEmpty(1).Max();
        Dictionary<(long, long), List<List<int>>> buckets = [];
        List<List<int>> groups = [];
        foreach (var index in Enumerable.Range(0, sightings.Count).OrderBy(i => (sightings[i].Kind, -sightings[i].AnomalyNanotesla)))
        {
            var sighting = sightings[index];
            var (column, row) = ((long)Math.Floor(sighting.XMetres / bucketMetres), (long)Math.Floor(sighting.YMetres / bucketMetres));
            var nearest = Enumerable.Range(0, 9)
                .SelectMany(i => buckets.GetValueOrDefault((column + i % 3 - 1, row + i / 3 - 1)) ?? [])
                .MinBy(group => Apart(sightings[group[0]], sighting));
            if (nearest is not null && Apart(sightings[nearest[0]], sighting) <= Reach(sighting))
            {
                nearest.Add(index);
                continue;
            }
            groups.Add([index]);
            buckets.TryAdd((column, row), []);
            buckets[(column, row)].Add(groups[^1]);
        }
        return groups.ConvertAll(group => new MergedSource(Combine(group.ConvertAll(index => sightings[index])), group));

        // A line that passes a compact source sees it at a slant, so the source may lie that far to the side.
        double Reach(MagneticSource source) => source.Kind == SourceKind.Profile
            ? Math.Max(1.5 * lineSpacingMetres, 1.5 * (source.DepthMetres + sensor.HeightMetres))
            : Math.Max(0.5 * lineSpacingMetres, Resolution * (source.DepthMetres + sensor.HeightMetres));
    }

    static double Apart(MagneticSource a, MagneticSource b) => double.Hypot(a.XMetres - b.XMetres, a.YMetres - b.YMetres);

    /// <summary>The weighted mean of the sightings of the best kind.</summary>
    /// <remarks>Windows share readings and lines share a bias, so errors do not shrink with their number; their spread is added.</remarks>
    static MagneticSource Combine(List<MagneticSource> group)
    {
        var best = group[0];
        var peers = group.FindAll(source => source.Kind == best.Kind);
        double x = Mean(s => s.XMetres), y = Mean(s => s.YMetres), depth = Mean(s => s.DepthMetres);
        return best with
        {
            XMetres = x,
            YMetres = y,
            DepthMetres = depth,
            StructuralIndex = Mean(s => s.StructuralIndex),
            PlanErrorMetres = Math.Sqrt(Mean(s => Square(s.PlanErrorMetres) + Square(s.XMetres - x) + Square(s.YMetres - y))),
            DepthErrorMetres = Math.Sqrt(Mean(s => Square(s.DepthErrorMetres) + Square(s.DepthMetres - depth))),
        };

        double Mean(Func<MagneticSource, double> value) => peers.Sum(source => Weight(source) * value(source)) / peers.Sum(Weight);

        static double Weight(MagneticSource source) => Square(source.AnomalyNanotesla / Math.Max(source.DepthErrorMetres, 1e-3));

        static double Square(double value) => value * value;
    }
}
