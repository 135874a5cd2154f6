using EmiField.Physics.Deconvolution;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>Finds the sources in square windows of one size, by multiscale tomography of the map.</summary>
/// <remarks>An instance is designed once, keeps its planes, and serves one thread.</remarks>
internal sealed class MapTomography
{
    const int ScalesPerOctave = 2;

    /// <summary>Bounds the time that a field of scrap can take. The weakest peaks are left out.</summary>
    const int MostCandidates = 200;

    readonly MapTransform transform;
    readonly WindowReadings readings = new();
    readonly ResidualMap residual;
    readonly BodySearch bodies;
    readonly MagneticSensor sensor;
    readonly SourceSearch search;
    readonly double spacingMetres;

    /// <param name="sensor">In the grid's frame.</param>
    public MapTomography(int size, double cellMetres, double lineSpacingMetres, MagneticSensor sensor, SourceSearch search)
    {
        search.Check();
        (this.sensor, this.search, spacingMetres) = (sensor, search, Require.Positive(lineSpacingMetres, "line spacing"));
        var least = Math.Max(1.5 * Require.Positive(cellMetres, "cell size"), 0.6 * lineSpacingMetres);
        var scales = PoissonWavelet.Scales(least, 1.2 * (sensor.HeightMetres + search.DeepestMetres), ScalesPerOctave);
        transform = new(size, cellMetres, sensor, scales);
        (residual, bodies) = (new(size, cellMetres, sensor), new(readings, sensor, search, lineSpacingMetres));
    }

    /// <summary>The anomalies of a window, the strongest first, in metres from the centre of its first cell.</summary>
    /// <param name="window">The infilled map in nT, row by row.</param>
    /// <param name="covered">The cells that are near enough to a reading to be shown.</param>
    /// <param name="samples">The readings in walking order, in cells, with none made up: their scatter gives the noise.</param>
    /// <param name="lines">For each sample, a number that it shares with the others that were levelled with it.</param>
    /// <param name="haloCells">
    /// Anomalies in the halo are left to the next window. Those within a line spacing of the tile come from both, so that none is
    /// lost on the seam; <see cref="SourceMerger"/> joins them.
    /// </param>
    public List<Detection> Find(
        ReadOnlySpan<float> window, ReadOnlySpan<bool> covered, ReadOnlySpan<Sample> samples, ReadOnlySpan<int> lines, int haloCells)
    {
        var (size, cellMetres) = (transform.Size, transform.CellMetres);
        Require.That(window.Length == size * size && covered.Length == window.Length, "The window or its mask is of another size.");
        Require.Within(haloCells, 0, size / 2 - 1, "halo", "cells");
        readings.Load(samples, lines, cellMetres);
        if (readings.Count == 0)
            return [];
        transform.Load(window);
        var candidates = Candidates(covered, haloCells);
        bodies.Refit(candidates, 0.7, covered);
        bodies.Refit(candidates, 0.6, covered);
        if (candidates.Exists(candidate => candidate.Fit is not null))
        {
            transform.Load(residual.Of(window, candidates.Select(candidate => candidate.Fit).OfType<BodyFit>()));
            var hidden = Candidates(covered, haloCells);
            transform.Load(window);

            // Infill is not the bodies' field, so many of these peaks are false. Only those that the readings bear out stay.
            hidden.ForEach(candidate => candidate.WasHidden = true);
            candidates.AddRange(hidden);
            bodies.Refit(candidates, 0.6, covered);
            bodies.Refit(candidates, BodySearch.MostMisfit, covered);
            candidates.RemoveAll(candidate => candidate.Fit is null && candidate.WasHidden);
        }

        double low = haloCells * cellMetres - spacingMetres, high = (size - 1) * cellMetres - low;
        List<Detection> found = [];
        foreach (var (candidate, source, whyNoDepth, anomaly) in Judge(candidates, covered))
        {
            double x = source?.XMetres ?? candidate.XMetres, y = source?.YMetres ?? candidate.YMetres;
            if (Math.Min(x, y) >= low && Math.Max(x, y) <= high)
                found.Add(candidate.Describe(source, whyNoDepth, anomaly));
        }
        return found;
    }

    List<MapCandidate> Candidates(ReadOnlySpan<bool> covered, int haloCells)
    {
        // The greatest modulus over a dipole is a sixth of its anomaly, or more.
        var cellNoise = readings.NoiseNanotesla * Math.Sqrt((double)covered.Count(true) / readings.Count);
        var peaks = transform.Peaks(covered, Math.Max(1, haloCells / 4), cellNoise, search.LeastAnomalyNanotesla / 8);
        List<MapCandidate> candidates = [];
        foreach (var peak in peaks.Take(MostCandidates))
            candidates.Add(new(transform, peak, MapCone.Round(transform, peak, covered)));
        return candidates;
    }

    /// <summary>Keeps the bodies, and those other peaks that are not a part of an anomaly already kept.</summary>
    List<(MapCandidate, MagneticSource?, string?, double)> Judge(List<MapCandidate> candidates, ReadOnlySpan<bool> covered)
    {
        var kept = candidates.FindAll(candidate => candidate.Fit is not null);
        List<(MapCandidate, MagneticSource?, string?, double)> verdicts = [];
        foreach (var candidate in candidates)
        {
            if (candidate.Fit is not null)
            {
                verdicts.Add((candidate, candidate.AsBody(sensor), null, candidate.Fit.AnomalyNanotesla));
                continue;
            }
            var shape = candidate.Shape;
            if (kept.Exists(other => BodySearch.Apart(other.Shape, shape)
                < other.Shape.ReachMetres + 1.5 * Math.Max(shape.DistanceMetres, other.Shape.DistanceMetres)))
            {
                continue;
            }
            var patch = bodies.Near(shape);
            var rest = patch.Scatter;
            if (!bodies.IsAnomaly(rest) || rest.Range < Scatter.AboutPlane(patch.Measured, patch.X, patch.Y).Range / 2)
                continue;
            kept.Add(candidate);
            var objection = candidate.Objection(sensor, search, covered);
            verdicts.Add((candidate, objection is null ? candidate.AsCone(sensor, rest.Range) : null, objection, rest.Range));
        }
        return verdicts;
    }
}
