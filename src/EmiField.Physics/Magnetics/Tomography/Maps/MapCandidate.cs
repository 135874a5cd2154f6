using System.Numerics;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>A peak of the modulus on its way to being a source. It holds while its transform holds the same window.</summary>
internal sealed class MapCandidate(MapTransform transform, MapPeak peak, MapCone apex)
{
    const double MostConeMisfit = 0.08;

    /// <summary>The fitted body, or else a dipole whose modulus would peak at this place and scale.</summary>
    public BodyShape Shape => Fit?.Shape ?? new(peak.Column * transform.CellMetres, peak.Row * transform.CellMetres, 1.5 * ScaleMetres);

    public double XMetres => Shape.XMetres;

    public double YMetres => Shape.YMetres;

    public double ScaleMetres => transform.Scales[peak.Level].Metres;

    public MapCone Apex => apex;

    /// <summary>Whether it showed only once other bodies were taken off the map.</summary>
    public bool WasHidden { get; set; }

    /// <summary>The body that is taken off the readings for it, if any.</summary>
    public BodyFit? Fit { get; set; }

    public bool Covers(ReadOnlySpan<bool> covered, double xMetres, double yMetres) =>
        covered[transform.CellAt(yMetres) * transform.Size + transform.CellAt(xMetres)];

    /// <summary>Why the cone alone gives no depth, or null if it gives one.</summary>
    public string? Objection(MagneticSensor sensor, SourceSearch search, ReadOnlySpan<bool> covered)
    {
        var cone = apex.Cone;
        var aside = double.Hypot(cone.XMetres - XMetres, cone.YMetres - YMetres);
        return !IsSurrounded(covered, 1.5 * ScaleMetres) ? NoDepth.AtEdge
            : !(cone.Misfit < MostConeMisfit && aside < 1.5 * ScaleMetres) ? NoDepth.NoCone
            : search.Objection(cone.DistanceMetres, sensor) ?? (apex.Index is > 0.3 and < 4.5 ? null : NoDepth.OddDecay);
    }

    /// <remarks>The degree is still measured: it is the slope along the ridge, about the body's depth.</remarks>
    public MagneticSource AsBody(MagneticSensor sensor)
    {
        var (distance, moment) = (Shape.DistanceMetres, Fit!.Moment);
        var ridge = Enumerable.Range(Math.Min(peak.Level, transform.Scales.Length - MapCone.Levels), MapCone.Levels)
            .Select(level => (transform.Scales[level].Metres, transform.GreatestModulus(level, XMetres, YMetres, distance / 2)));
        var depth = Math.Max(0, distance - sensor.HeightMetres);
        var index = Cone.StructuralIndex(ridge, distance);
        var kind = Shape.IsPoint ? SourceKind.Dipole : SourceKind.Extended;
        return new(kind, XMetres, YMetres, depth, index, moment.InclinationDegrees, Fit.AnomalyNanotesla)
        {
            PlanErrorMetres = Fit.PlanErrorMetres,

            // A body that comes out above the ground is put on it, and is known no better than by how far it was moved.
            DepthErrorMetres = Math.Max(double.Hypot(Fit.DepthErrorMetres, Shape.ReachMetres / 10), sensor.HeightMetres - distance),
            MomentAmpereSquareMetres = moment,
        };
    }

    /// <remarks>The errors are a judgement, not a statistic: an apex is the centre of a wide body only roughly.</remarks>
    public MagneticSource AsCone(MagneticSensor sensor, double anomalyNanotesla)
    {
        var (cone, kind) = (apex.Cone, apex.IsLinear ? SourceKind.Linear : SourceKind.Extended);
        var depth = Math.Max(0, cone.DistanceMetres - sensor.HeightMetres);
        return new(kind, cone.XMetres, cone.YMetres, depth, apex.Index, Inclination(sensor), anomalyNanotesla)
        {
            PlanErrorMetres = cone.DistanceMetres * double.Hypot(0.1, 2 * cone.Misfit),
            DepthErrorMetres = cone.DistanceMetres * double.Hypot(0.15, 3 * cone.Misfit),
        };
    }

    public Detection Describe(MagneticSource? source, string? whyNoDepth, double anomalyNanotesla)
    {
        double x = source?.XMetres ?? XMetres, y = source?.YMetres ?? YMetres;
        var section = transform.Section(y);
        var levels = transform.Scales.Length;

        // A compact source's flanks are spread round it, and so are far weaker than a long one's.
        var lines = ExtremaLine.Around(section, x, peak.Level, 0, Math.Min(levels - 1, peak.Level + 3), new double[levels], 0.03);
        var cone = double.IsFinite(apex.Cone.Misfit) ? apex.Cone : null;
        return new(x, y, source, whyNoDepth, section.Around(x, 6 * ScaleMetres, Detection.MostColumns), lines, cone)
        {
            AnomalyNanotesla = anomalyNanotesla,
            DistanceMetres = source is null || Fit is not null ? Shape.DistanceMetres : apex.Cone.DistanceMetres,
        };
    }

    /// <summary>From the phase above the apex, in the upright plane of the steepest gradient; exact only for a long body.</summary>
    double? Inclination(MagneticSensor sensor)
    {
        var scale = transform.Scales[peak.Level];
        var cell = transform.CellAt(apex.Cone.YMetres) * transform.Size + transform.CellAt(apex.Cone.XMetres);
        var gradient = new Xyz(scale.AlongX[cell], scale.AlongY[cell], 0);
        var across = apex.IsLinear || gradient.Length == 0 ? apex.Across : gradient.Unit();
        var phase = new Complex(scale.Downward[cell], -gradient.Dot(across)).Phase;
        return PoissonWavelet.InclinationDegrees(phase, sensor.Axis.Dot(across), sensor.Axis.Z) is { } degrees
            ? Xyz.Towards(degrees, 0).InclinationDegrees
            : null;
    }

    bool IsSurrounded(ReadOnlySpan<bool> covered, double radiusMetres)
    {
        for (var turn = 0; turn < 8; turn++)
        {
            var (sine, cosine) = double.SinCosPi(turn / 4.0);
            if (!Covers(covered, XMetres + radiusMetres * cosine, YMetres + radiusMetres * sine))
                return false;
        }
        return true;
    }
}
