using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>Makes one list of anomalies from what the tiles and the lines have shown.</summary>
internal static class SourceList
{
    /// <summary>A line that passes within this many times an anomaly's distance from the sensor sees that anomaly.</summary>
    const double SameAnomaly = 1.5;

    /// <summary>Within this many, what it sees may still be the anomaly's flank.</summary>
    const double Flank = 3;

    /// <summary>Searches a whole survey, on all cores.</summary>
    public static List<Anomaly> Of(SurveyState state, CancellationToken cancel)
    {
        if (state.Magnetics is not { Method: not SourceMethod.Off } plan)
            return [];
        var (tiles, lines) = (plan.Method == SourceMethod.Map ? state.Tiles() : [], ProbeLine.AllOf(state));
        var (onTiles, onLines) = (new Sighting[tiles.Count][], new Sighting[lines.Count][]);
        var options = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
        var searches = new SearchPool();
        Parallel.For(0, tiles.Count, options, index => onTiles[index] = searches.Sightings(state, tiles[index]));
        Parallel.For(0, lines.Count, options, index => onLines[index] = Trace.Sightings(state, lines[index]));
        return Merge(plan, onTiles, onLines);
    }

    /// <remarks>
    /// The map is right for compact sources and a line is not, so a line only confirms what the map shows. Away from that, lines that
    /// agree make a source of their own.
    /// </remarks>
    /// <param name="onTiles">What each tile showed, in rows.</param>
    /// <param name="onLines">What each line showed, in walking order.</param>
    public static List<Anomaly> Merge(MagneticPlan plan, IEnumerable<Sighting[]> onTiles, IReadOnlyList<Sighting[]> onLines)
    {
        var sensor = MagneticSensor.Vertical(plan.Main.Sensing.HeightMetres);
        var index = new SightingIndex(Flank * (sensor.HeightMetres + plan.Search.DeepestMetres));
        List<Sighting> mapped = [.. onTiles.SelectMany(tile => tile)], lined = [.. onLines.SelectMany(line => line)];
        AddSources(mapped, fewestSightings: 1);
        AddUnresolved(mapped, apartDistances: 0.6);
        if (plan.Method == SourceMethod.Map)
        {
            AddSources(lined.FindAll(sighting => index.Nearest(sighting, Flank) is null), fewestSightings: 3);
        }
        else
        {
            AddSources(lined, fewestSightings: 1);
            AddUnresolved(lined, SameAnomaly);
        }
        var lines = new int[index.All.Count];
        foreach (var seen in onLines.SelectMany(line => line.Select(one => index.Nearest(one, SameAnomaly)).OfType<int>().Distinct()))
            lines[seen]++;
        return [.. index.All.Zip(lines)
            .OrderByDescending(found => found.First.AnomalyNanotesla)
            .Select((found, rank) => Anomaly.Of(rank + 1, found.First, found.Second, plan))];

        void AddSources(List<Sighting> sightings, int fewestSightings)
        {
            MagneticSource[] sources = [.. sightings.Select(sighting => sighting.Source).OfType<MagneticSource>()];
            foreach (var (source, members) in SourceMerger.Merge(sources, sensor, plan.Spacing.Metres))
            {
                var distance = source.DepthMetres + sensor.HeightMetres;
                if (members.Count >= fewestSightings)
                    index.Add(new(source.XMetres, source.YMetres, source, null, source.AnomalyNanotesla, distance));
            }
        }

        void AddUnresolved(List<Sighting> sightings, double apartDistances)
        {
            foreach (var sighting in sightings.Where(sighting => sighting.Source is null).OrderByDescending(one => one.AnomalyNanotesla))
            {
                if (index.Nearest(sighting, apartDistances) is null)
                    index.Add(sighting);
            }
        }
    }
}
