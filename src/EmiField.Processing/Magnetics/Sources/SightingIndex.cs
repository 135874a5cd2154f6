namespace EmiField.Processing.Magnetics.Sources;

/// <summary>Sightings by place, so that finding a neighbour costs the same however large the survey is.</summary>
/// <param name="farthestMetres">The greatest distance at which one will be looked for.</param>
internal sealed class SightingIndex(double farthestMetres)
{
    readonly Dictionary<(long, long), List<int>> buckets = [];
    readonly List<Sighting> all = [];

    public IReadOnlyList<Sighting> All => all;

    public void Add(Sighting sighting)
    {
        buckets.TryAdd(BucketOf(sighting), []);
        buckets[BucketOf(sighting)].Add(all.Count);
        all.Add(sighting);
    }

    /// <summary>The place in the list of the nearest one within so many times the larger of the two's distances, or null.</summary>
    public int? Nearest(Sighting to, double distances)
    {
        var (column, row) = BucketOf(to);
        (int? Index, double Metres) nearest = (null, farthestMetres);
        for (var around = 0; around < 9; around++)
        {
            foreach (var index in buckets.GetValueOrDefault((column + around % 3 - 1, row + around / 3 - 1)) ?? [])
            {
                var metres = to.MetresFrom(all[index]);
                if (metres < nearest.Metres && metres < distances * Math.Max(to.DistanceMetres, all[index].DistanceMetres))
                    nearest = (index, metres);
            }
        }
        return nearest.Index;
    }

    (long, long) BucketOf(Sighting sighting) =>
        ((long)Math.Floor(sighting.XMetres / farthestMetres), (long)Math.Floor(sighting.YMetres / farthestMetres));
}
