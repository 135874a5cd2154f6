using EmiField.Acquisition;
using EmiField.Physics.Deconvolution;
using EmiField.Processing.Layering;
using EmiField.Processing.Projection;
using EmiField.Processing.Targeting;

namespace EmiField.Processing.Settings;

internal enum InversionMethod
{
    /// <summary>The smooth model, fitted to the readings themselves.</summary>
    Smooth,

    /// <summary>The same with sparsity and a sign bound on susceptibility.</summary>
    Sharp,

    /// <summary>The paper's deconvolution of interpolated maps, with no refinement.</summary>
    Direct,
}

/// <summary>The evidence that drift is taken from.</summary>
internal enum DriftMethod
{
    Auto,
    Off,

    /// <summary>Places read twice: a calibration line, other crossovers, and returns to a base station.</summary>
    Ties,
    Temperature,
    Neighbours,
}

/// <summary>How a survey is processed: the <c>processing</c> section of the settings. Null means "choose from the data".</summary>
internal sealed record ProcessingSettings
{
    public string? Crs { get; init; }

    public double? CellM { get; init; }

    public InversionMethod Method { get; init; } = InversionMethod.Smooth;

    public ContrastSign Sign { get; init; } = ContrastSign.Positive;

    /// <summary>Lambda for the susceptibility volume.</summary>
    public double? Smoothing { get; init; }

    public double? ConductivitySmoothing { get; init; }

    /// <summary>In-phase noise by channel name, or under <c>all</c>.</summary>
    public IReadOnlyDictionary<string, double>? NoisePpm { get; init; }

    [System.Text.Json.Serialization.JsonPropertyName("noise_ms_m")]
    public IReadOnlyDictionary<string, double>? NoiseMsM { get; init; }

    /// <summary>The reference point of the in-phase: <c>auto</c>, <c>none</c> or <c>EASTING,NORTHING</c>.</summary>
    public string Reference { get; init; } = "auto";

    public DriftMethod Drift { get; init; } = DriftMethod.Auto;

    public bool Jumps { get; init; } = true;

    /// <summary>Whether passes with the same coils are levelled to the first of them.</summary>
    public bool LevelPasses { get; init; } = true;

    public bool Spikes { get; init; } = true;

    public bool ClockFit { get; init; } = true;

    /// <summary>How long after passing a place the instrument reports it.</summary>
    public double? LagS { get; init; }

    /// <summary>Side of the maps' median filter, in cells.</summary>
    public int MedianCells { get; init; } = 1;

    public bool Despike { get; init; }

    /// <summary>The azimuth of plough marks to filter out.</summary>
    public double? PloughDeg { get; init; }

    public bool Drape { get; init; }

    public IReadOnlyList<ExportFormat>? Export { get; init; }

    public Magnetics.MagneticSettings Magnetics { get; init; } = new();

    public LayeringSettings Layering { get; init; } = new();

    /// <summary>The areas to fit blocks in.</summary>
    public IReadOnlyList<TargetSettings>? Targets { get; init; }

    /// <summary>The point that <see cref="Reference"/> names, if it names one.</summary>
    public (double Easting, double Northing)? ReferencePoint() =>
        Reference.Split(',') is [var east, var north] && double.TryParse(east, out var easting) && double.TryParse(north, out var northing)
            ? (easting, northing)
            : null;

    public ProcessingSettings Checked()
    {
        if (Crs is not null)
            CoordinateSystem.Parse(Crs);
        Magnetics.Check();
        Limits.Require("cell_m (--cell)", CellM, 0.02, 20);
        Limits.Require("smoothing (--smoothing)", Smoothing, 1e-6, 1e9);
        Limits.Require("conductivity_smoothing (--conductivity-smoothing)", ConductivitySmoothing, 1e-6, 1e9);
        Limits.Require("lag_s (--lag)", LagS, -5, 5);
        Limits.Require("plough_deg (--plough)", PloughDeg, -360, 360);
        foreach (var (channel, noise) in new[] { NoisePpm, NoiseMsM }.SelectMany(table => table ?? new Dictionary<string, double>()))
            Limits.Require($"the noise of '{channel}'", noise, 1e-3, 1e9);
        if (MedianCells is < 1 or > 15 || MedianCells % 2 == 0)
            throw new SettingsException($"median_cells (--median) is {MedianCells}. Give an odd number from 1 to 15.");
        if (Reference is not ("auto" or "none") && ReferencePoint() is null)
            throw new SettingsException($"reference (--reference) is '{Reference}'. Give auto, none, or a point as EASTING,NORTHING.");
        Layering.Checked();
        foreach (var target in Targets ?? [])
            (target ?? throw new SettingsException("Every entry of targets needs an area.")).Checked();
        return this;
    }
}
