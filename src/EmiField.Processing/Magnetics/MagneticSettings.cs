using EmiField.Acquisition;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Magnetics;

/// <summary>The evidence for the day's variation of the Earth's field.</summary>
internal enum DiurnalMethod
{
    Auto,
    Off,

    /// <summary>A magnetometer that stands still.</summary>
    Base,

    /// <summary>Straight between visits to a base station, or else through the levels of the lines.</summary>
    Linear,
}

/// <summary>Which transform gives the sources.</summary>
internal enum SourceMethod
{
    Auto,
    Off,

    /// <summary>That of the map, which is right for compact sources.</summary>
    Map,

    /// <summary>That of each line alone, as in Saracco et al. 2007.</summary>
    Lines,
}

/// <summary>The <c>processing.magnetics</c> section of the settings. Null means "choose from the data".</summary>
internal sealed record MagneticSettings
{
    public double? InclinationDeg { get; init; }

    /// <summary>East of true north.</summary>
    public double? DeclinationDeg { get; init; }

    public double? FieldNt { get; init; }

    /// <summary>Of the survey, for the World Magnetic Model. A recording knows its own.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>Of the map's y axis, from true north.</summary>
    public double? YAzimuthDeg { get; init; }

    /// <summary>Of the ground's magnetisation, if it is not induced.</summary>
    public double? RemanenceInclinationDeg { get; init; }

    public double? RemanenceDeclinationDeg { get; init; }

    /// <summary>Whether two total-field sensors, one above the other, are mapped as their difference.</summary>
    public bool Difference { get; init; } = true;

    public DiurnalMethod Diurnal { get; init; } = DiurnalMethod.Auto;

    public bool Heading { get; init; } = true;

    public bool LevelProbes { get; init; } = true;

    public bool ZeroMedian { get; init; } = true;

    public bool Stagger { get; init; } = true;

    /// <summary>Of the top of the inverse filter's prism, below the ground.</summary>
    public double FilterDepthM { get; init; } = 0.3;

    public double? FilterSideM { get; init; }

    public double FilterThicknessM { get; init; } = 0.5;

    public double? FilterLengthM { get; init; }

    public double FilterDamping { get; init; } = 0.01;

    /// <summary>How far the continued map is above the sensor; negative for below.</summary>
    public double ContinueM { get; init; } = 0.5;

    public SourceMethod Sources { get; init; } = SourceMethod.Auto;

    public double DeepestM { get; init; } = 3;

    public double LeastAnomalyNt { get; init; } = 5;

    /// <summary>The edge of the cube that the rough depth from amplitude assumes.</summary>
    public double CubeM { get; init; } = 1;

    public double CubeSi { get; init; } = 0.01;

    public void Check()
    {
        Limits.Require("inclination_deg (--inclination)", InclinationDeg, -90, 90);
        Limits.Require("declination_deg (--declination)", DeclinationDeg, -180, 360);
        Limits.Require("field_nt (--field), the Earth's field in nT,", FieldNt, 15_000, 80_000);
        Limits.Require("y_azimuth_deg (--y-azimuth)", YAzimuthDeg, -360, 360);
        Limits.Require("remanence_inclination_deg (--remanence-inclination)", RemanenceInclinationDeg, -90, 90);
        Limits.Require("remanence_declination_deg (--remanence-declination)", RemanenceDeclinationDeg, -180, 360);
        Limits.Require("filter_depth_m (--filter-depth), in metres below the ground,", FilterDepthM, 0, 20);
        Limits.Require("filter_side_m (--filter-side)", FilterSideM, 0.01, 20);
        Limits.Require("filter_thickness_m (--filter-thickness)", FilterThicknessM, 0.01, 20);
        Limits.Require("filter_length_m (--filter-length)", FilterLengthM, FilterSideM ?? 0.01, 200);
        Limits.Require("filter_damping (--filter-damping)", FilterDamping, 1e-6, 1);
        Limits.Require("continue_m (--continue)", ContinueM, -5, 5);
        Limits.Require("deepest_m (--deepest)", DeepestM, 0.1, 1000);
        Limits.Require("least_anomaly_nt (--least-anomaly)", LeastAnomalyNt, 0, 100_000);
        Limits.Require("cube_m", CubeM, 0.01, 100);
        Limits.Require("cube_si", CubeSi, 1e-6, 100);
        if (RemanenceInclinationDeg is null != RemanenceDeclinationDeg is null)
            throw new SettingsException("A remanence needs its direction. Give both --remanence-inclination and --remanence-declination.");
    }
}
