using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Profiles;

/// <summary>The multiscale tomography of one line (Saracco et al. 2007, section 3), for sources that are long across it.</summary>
/// <param name="Detections">In order along the line, with x from its first reading and y zero.</param>
internal sealed record ProfileTomography(Scalogram Scalogram, IReadOnlyList<Detection> Detections)
{
    /// <summary>Radians, about, by which lines may wander as seen from their apex.</summary>
    const double MostConeMisfit = 0.03;

    const double MostFitMisfit = 0.25;
    const int MostRounds = 6;

    /// <param name="nanotesla">Evenly spaced readings, with no gaps.</param>
    /// <param name="sensor">In a frame whose x runs the way of the readings.</param>
    /// <param name="noiseNanotesla">Of one reading. Give it for interpolated readings, whose scatter hides it.</param>
    public static ProfileTomography Of(
        ReadOnlySpan<double> nanotesla, double stepMetres, MagneticSensor sensor, SourceSearch search, double? noiseNanotesla = null)
    {
        search.Check();
        var spectrum = new ProfileSpectrum(nanotesla, stepMetres);
        var noise = Require.Within(noiseNanotesla ?? Scatter.Noise(nanotesla), 0, double.MaxValue, "noise", "nT");
        var farthest = sensor.HeightMetres + search.DeepestMetres;
        var scales = PoissonWavelet.Scales(Math.Max(1.5 * stepMetres, farthest / 32), 2.5 * farthest, ProfileRidge.ScalesPerOctave);
        var rows = Array.ConvertAll(scales, scale => spectrum.Filter(k => PoissonWavelet.Gain(k, scale, sensor)));
        var scalogram = new Scalogram(0, stepMetres, scales, Array.ConvertAll(rows, row => row.Row));

        // The greatest modulus over a multipole is about a quarter of its anomaly, or more.
        var ridges = ProfileRidge.In(scalogram, Array.ConvertAll(rows, row => row.NoiseGain * noise), search.LeastAnomalyNanotesla / 5);
        var readings = nanotesla.ToArray();
        var objections = ridges.ConvertAll(ridge => Objection(ridge, (readings.Length - 1) * stepMetres, sensor, search));
        var fits = new LineSourceFit?[ridges.Count];

        // Each source is fitted with its neighbours taken off, and again whenever one of them has moved.
        double[] rest = [.. readings];
        var isSettled = new bool[ridges.Count];
        foreach (var i in Enumerable.Range(0, MostRounds * ridges.Count).Select(turn => turn % ridges.Count))
        {
            if (isSettled[i] || objections[i] is NoDepth.AtEdge or NoDepth.TooFewLines)
                continue;
            fits[i]?.AddTo(rest, stepMetres, 1);

            // Noise can throw an apex far off, but not the peak of the modulus: for a line of dipoles it is at a = z.
            var ridge = ridges[i];
            var start = fits[i] is { } old ? (old.XMetres, old.DistanceMetres, old.Index) : (ridge.XMetres, ridge.ScaleMetres, 2);
            var fit = LineSourceFit.Of(rest, stepMetres, sensor, noise, start);
            var agrees = fit is { Misfit: < MostFitMisfit, Index: < 5 } && search.Objection(fit.DistanceMetres, sensor) is null
                && Math.Abs(fit.XMetres - ridge.XMetres) < ridge.ScaleMetres
                && Cone.Wander(ridge.Lines, fit.XMetres, fit.DistanceMetres) < 2 * MostConeMisfit;
            var (before, after) = (fits[i]?.DistanceMetres ?? 0, agrees ? fit!.DistanceMetres : 0);
            for (var other = 0; other < ridges.Count && Math.Abs(after - before) > 0.003 * after; other++)
                isSettled[other] &= Math.Abs(ridges[other].XMetres - ridge.XMetres) > 8 * (ridges[other].ScaleMetres + ridge.ScaleMetres);
            (fits[i], isSettled[i]) = (agrees ? fit : null, true);
            fits[i]?.AddTo(rest, stepMetres, -1);
        }

        List<Detection> found = [];
        for (var i = 0; i < ridges.Count; i++)
        {
            var ridge = ridges[i];
            var anomaly = Anomaly(readings, scalogram, ridge);
            var isEcho = fits[i] is null && Anomaly(rest, scalogram, ridge) < anomaly / 3;
            var isRepeat = found.Exists(other => Math.Abs(other.XMetres - ridge.XMetres) < ridge.ScaleMetres / 2);
            if (anomaly < search.LeastAnomalyNanotesla || isEcho || isRepeat)
                continue;
            var objection = fits[i] is null ? objections[i] : null;
            var source = objection is null ? Source(ridge, fits[i], anomaly, sensor) : null;
            var x = source?.XMetres ?? ridge.XMetres;
            var view = scalogram.Around(x, 6 * ridge.ScaleMetres, Detection.MostColumns);
            found.Add(new(x, 0, source, objection, view, ridge.Lines, ridge.Cone)
            {
                AnomalyNanotesla = anomaly,
                DistanceMetres = source?.DepthMetres + sensor.HeightMetres ?? ridge.ScaleMetres,
            });
        }
        return new(scalogram, [.. found.OrderBy(detection => detection.XMetres)]);
    }

    static string? Objection(ProfileRidge ridge, double lengthMetres, MagneticSensor sensor, SourceSearch search) =>
        Math.Min(ridge.XMetres, lengthMetres - ridge.XMetres) < 1.5 * ridge.ScaleMetres ? NoDepth.AtEdge
        : ridge.Lines.Count < 2 ? NoDepth.TooFewLines
        : ridge.Cone is not { Misfit: < MostConeMisfit } cone || Math.Abs(cone.XMetres - ridge.XMetres) > ridge.ScaleMetres ? NoDepth.NoCone
        : search.Objection(cone.DistanceMetres, sensor) ?? (ridge.Index is > 0.3 and < 5 ? null : NoDepth.OddDecay);

    static double Anomaly(double[] readings, Scalogram scalogram, ProfileRidge ridge)
    {
        var reach = 3 * ridge.ScaleMetres;
        int first = scalogram.ColumnAt(ridge.XMetres - reach), last = scalogram.ColumnAt(ridge.XMetres + reach);
        var values = readings[first..(last + 1)];
        return Scatter.AboutPlane(values, [.. values.Select((_, i) => (double)i)], []).Range;
    }

    /// <remarks>A cone that no one source explains is given a quarter of its distance as its error: a judgement, not a statistic.</remarks>
    static MagneticSource Source(ProfileRidge ridge, LineSourceFit? fit, double anomaly, MagneticSensor sensor)
    {
        var distance = fit?.DistanceMetres ?? ridge.Cone!.DistanceMetres;
        var inclination = PoissonWavelet.InclinationDegrees(fit?.Amplitude.Phase ?? ridge.PhaseRadians, sensor.Axis.X, sensor.Axis.Z);
        var (x, depth) = (fit?.XMetres ?? ridge.Cone!.XMetres, Math.Max(0, distance - sensor.HeightMetres));
        return new(SourceKind.Profile, x, 0, depth, fit?.Index ?? ridge.Index, inclination, anomaly)
        {
            PlanErrorMetres = fit is null ? distance / 8 : double.Hypot(fit.Fit.Errors[0], fit.Misfit * distance / 4),
            DepthErrorMetres = fit is null ? distance / 4 : double.Hypot(fit.Fit.Errors[1], fit.Misfit * distance / 2),
        };
    }
}
