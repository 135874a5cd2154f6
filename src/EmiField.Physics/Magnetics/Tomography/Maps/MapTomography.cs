using EmiField.Physics.Deconvolution;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>Finds the sources in square windows of one size, by multiscale tomography of the map.</summary>
/// <remarks>An instance is designed once, keeps its planes, and serves one thread.</remarks>
internal sealed class MapTomography
{
    const int ScalesPerOctave = 2;

    /// <summary>The share of an anomaly that a dipole may leave: at first, with the neighbours still in it, and at last.</summary>
    static readonly double[] MostMisfits = [0.7, 0.6, 0.5];

    /// <summary>Bounds the time that a field of scrap can take. The weakest peaks are left out.</summary>
    const int MostCandidates = 200;

    readonly MapTransform transform;
    readonly WindowReadings readings = new();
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
    }

    /// <summary>The anomalies of a window, the strongest first, in metres from the centre of its first cell.</summary>
    /// <param name="window">The infilled map in nT, row by row.</param>
    /// <param name="covered">The cells that are near enough to a reading to be shown.</param>
    /// <param name="samples">The readings in walking order, in cells, with none made up between them: their scatter gives the noise.</param>
    /// <param name="haloCells">
    /// Anomalies in the halo are left to the next window. Those within a line spacing of the tile come from both, so that none is
    /// lost on the seam; <see cref="SourceMerger"/> joins them.
    /// </param>
    public List<Detection> Find(ReadOnlySpan<float> window, ReadOnlySpan<bool> covered, ReadOnlySpan<Sample> samples, int haloCells = 0)
    {
        var (size, cellMetres) = (transform.Size, transform.CellMetres);
        Require.That(window.Length == size * size && covered.Length == size * size, "The window and its mask must be of the size designed for.");
        Require.Within(haloCells, 0, size / 2 - 1, "halo", "cells");
        readings.Load(samples, cellMetres);
        if (readings.Count == 0)
            return [];
        transform.Load(window);

        // The greatest modulus over a dipole is a sixth of its anomaly, or more.
        var cellNoise = readings.NoiseNanotesla * Math.Sqrt((double)covered.Count(true) / readings.Count);
        List<MapCandidate> candidates = [];
        foreach (var peak in transform.Peaks(covered, Math.Max(1, haloCells / 4), cellNoise, search.LeastAnomalyNanotesla / 8).Take(MostCandidates))
            candidates.Add(new(transform, peak, MapCone.Round(transform, peak, covered)));
        foreach (var mostMisfit in MostMisfits)
        {
            foreach (var candidate in candidates)
                Refit(candidate, candidates, mostMisfit, covered);
        }

        double low = haloCells * cellMetres - spacingMetres, high = (size - 1) * cellMetres - low;
        List<Detection> found = [];
        foreach (var (candidate, source, whyNoDepth) in Judge(candidates, covered))
        {
            double x = source?.XMetres ?? candidate.XMetres, y = source?.YMetres ?? candidate.YMetres;
            if (Math.Min(x, y) >= low && Math.Max(x, y) <= high)
                found.Add(candidate.Describe(source, whyNoDepth));
        }
        return found;
    }

    /// <summary>Fits a dipole to what the other dipoles leave of the readings.</summary>
    void Refit(MapCandidate candidate, List<MapCandidate> all, double mostMisfit, ReadOnlySpan<bool> covered)
    {
        if (candidate.Apex.IsLinear)
            return;
        var distance = candidate.Distance(sensor);
        var start = new Xyz(candidate.XMetres, candidate.YMetres, sensor.HeightMetres - distance);
        if (candidate.Fit is { } old)
            readings.Add(old, sensor, 1);
        candidate.Fit = null;
        var patch = Near(start.X, start.Y, distance);
        if (!IsAnomaly(Scatter.AboutPlane(patch.Rest, patch.X, patch.Y))
            || DipoleFit.Of(patch, sensor, readings.NoiseNanotesla, start) is not { } fit)
        {
            return;
        }
        var centre = fit.Dipole.CentreMetres;
        distance = sensor.HeightMetres - centre.Z;
        var isSound = fit.Misfit < mostMisfit && fit.DepthErrorMetres < distance / 5 && search.Objection(distance, sensor) is null
            && Apart(candidate, centre.X, centre.Y) < Math.Max(spacingMetres, distance)
            && covered[transform.CellAt(centre.Y) * transform.Size + transform.CellAt(centre.X)];

        // A weak dipole on the flank of a strong one is more likely to be that one's misfit.
        var isFlank = all.Exists(other => other.Fit is { } known && Apart(other, centre.X, centre.Y)
            < Math.Max(distance, other.Distance(sensor)) * (fit.AnomalyNanotesla < known.AnomalyNanotesla / 2 ? 1.2 : 0.6));
        if (!isSound || isFlank)
            return;
        candidate.Fit = fit;
        readings.Add(fit, sensor, -1);
    }

    /// <summary>Keeps the dipoles, and those other peaks that are not a part of an anomaly already kept.</summary>
    List<(MapCandidate, MagneticSource?, string?)> Judge(List<MapCandidate> candidates, ReadOnlySpan<bool> covered)
    {
        var kept = candidates.FindAll(candidate => candidate.Fit is not null);
        List<(MapCandidate, MagneticSource?, string?)> verdicts = [];
        foreach (var candidate in candidates)
        {
            if (candidate.Fit is not null)
            {
                verdicts.Add((candidate, candidate.AsDipole(sensor), null));
                continue;
            }
            var (x, y, distance) = (candidate.XMetres, candidate.YMetres, candidate.Distance(sensor));
            if (kept.Exists(other => Apart(other, x, y) < 1.5 * Math.Max(distance, other.Distance(sensor))))
                continue;
            var patch = Near(x, y, distance);
            var rest = Scatter.AboutPlane(patch.Rest, patch.X, patch.Y);
            if (!IsAnomaly(rest) || rest.Range < Scatter.AboutPlane(patch.Measured, patch.X, patch.Y).Range / 2)
                continue;
            kept.Add(candidate);
            var objection = candidate.Objection(sensor, search, covered);
            verdicts.Add((candidate, objection is null ? candidate.AsCone(sensor, rest.Range) : null, objection));
        }
        return verdicts;
    }

    Patch Near(double x, double y, double distanceMetres) => readings.Near(x, y, Math.Max(1.75 * distanceMetres, 2.25 * spacingMetres));

    /// <summary>A few hundred readings of noise span six deviations.</summary>
    bool IsAnomaly(Scatter scatter) => scatter.Range > Math.Max(search.LeastAnomalyNanotesla, 9 * readings.NoiseNanotesla);

    static double Apart(MapCandidate candidate, double x, double y) => double.Hypot(candidate.XMetres - x, candidate.YMetres - y);
}
