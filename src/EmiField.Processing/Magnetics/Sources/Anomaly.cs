using System.Text.Json.Serialization;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics.Mapping;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>A magnetic anomaly as users get it: on the map, rounded, and with its source or else the reason that it has none.</summary>
/// <param name="Id">Its rank, the strongest first.</param>
/// <param name="Lines">How many single lines also saw it.</param>
internal sealed record Anomaly(int Id, double Easting, double Northing, double AnomalyNt, int Lines)
{
    public SourceKind? Kind { get; init; }

    /// <summary>Below the ground.</summary>
    public double? DepthM { get; init; }

    public double? DepthErrorM { get; init; }

    public double? PlanErrorM { get; init; }

    public double? Degree { get; init; }

    public double? InclinationDeg { get; init; }

    /// <summary>East of true north.</summary>
    public double? DeclinationDeg { get; init; }

    [JsonPropertyName("moment_a_m2")]
    public double? MomentAmpereSquareMetres { get; init; }

    /// <summary>Null without the ambient field's strength, or if the cube that it assumes could not cause so much.</summary>
    public double? AmplitudeDepthM { get; init; }

    public string? WhyNoDepth { get; init; }

    [JsonIgnore]
    public Point Place => new(Easting, Northing);

    public static Anomaly Of(int id, Sighting sighting, int lines, MagneticPlan plan)
    {
        var (grid, source, moment) = (plan.Grid, sighting.Source, sighting.Source?.MomentAmpereSquareMetres);
        var place = grid.ToMap(sighting.XMetres / grid.CellMetres, sighting.YMetres / grid.CellMetres);
        var turn = moment is { } towards ? double.RadiansToDegrees(grid.Azimuth - Math.Atan2(towards.Y, towards.X)) : (double?)null;
        return new(id, Math.Round(place.Easting, 2), Math.Round(place.Northing, 2), Math.Round(sighting.AnomalyNanotesla, 1), lines)
        {
            Kind = source?.Kind,
            DepthM = Round(source?.DepthMetres, 2),
            DepthErrorM = Error(source?.DepthErrorMetres),
            PlanErrorM = Error(source?.PlanErrorMetres),
            Degree = Round(source?.Degree, 2),
            InclinationDeg = Round(source?.InclinationDegrees, 1),
            DeclinationDeg = turn is null ? null : Round(Math.IEEERemainder(turn.Value + plan.Ambient.YAzimuthDeg, 360), 1),
            MomentAmpereSquareMetres = Digits.Four(moment?.Length),
            AmplitudeDepthM = Round(RoughDepth(sighting.AnomalyNanotesla, plan), 2),
            WhyNoDepth = sighting.WhyNoDepth,
        };
    }

    static double? RoughDepth(double anomalyNanotesla, MagneticPlan plan)
    {
        if (plan.Ambient.FieldNt is not { } field || !(anomalyNanotesla > 0))
            return null;
        var sensor = MagneticSensor.Vertical(plan.Main.Sensing.HeightMetres, plan.Main.Sensing.GapMetres);
        var depth = AmplitudeDepth.Metres(anomalyNanotesla, field.Value, sensor, plan.Settings.CubeM, plan.Settings.CubeSi);
        return depth >= 0 ? depth : null;
    }

    /// <summary>Rounded up, so that none reads as zero.</summary>
    static double? Error(double? metres) => metres is { } value ? Math.Ceiling(100 * value) / 100 : null;

    static double? Round(double? value, int decimals) =>
        value is { } known && double.IsFinite(known) ? Math.Round(known, decimals) + 0 : null;
}
