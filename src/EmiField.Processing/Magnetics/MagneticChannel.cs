using EmiField.Acquisition.Profiles;
using EmiField.Physics.Magnetics;
using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics;

/// <summary>What a channel measures. Channels that agree in it can share a map.</summary>
/// <param name="GapMetres">Zero for a single sensor.</param>
internal sealed record Sensing(ProbeKind Kind, double HeightMetres, double GapMetres)
{
    /// <summary>Whether it holds the Earth's own field, and so its variation through the day.</summary>
    public bool IsAbsolute => GapMetres == 0;

    /// <summary>Null for a total field whose direction is not known.</summary>
    public MagneticSensor? Sensor(Xyz? ambientDirection) =>
        Kind == ProbeKind.Gradiometer ? MagneticSensor.Vertical(HeightMetres, GapMetres)
        : ambientDirection is { } direction ? MagneticSensor.TotalField(direction, HeightMetres, GapMetres)
        : null;
}

/// <summary>One probe, or a total-field probe less the one above it.</summary>
internal sealed record MagneticChannel(string Name, Probe Probe, Probe? Upper = null)
{
    public const string Stem = "magnetic";

    public Sensing Sensing { get; } = new(
        Probe.Kind, Probe.HeightMetres, Upper is null ? Probe.GapMetres : Math.Round(Upper.HeightMetres - Probe.HeightMetres, 6));

    /// <summary>False for an upper sensor, which shows less than the one under it.</summary>
    public bool IsMapped { get; init; } = true;

    /// <summary>The differences first, then each probe.</summary>
    public static List<MagneticChannel> AllOf(Rig rig, MagneticSettings settings)
    {
        var pairs = (
            from upper in rig.Probes
            from lower in rig.Probes.Where(other => IsUnder(other, upper)).OrderBy(other => other.HeightMetres).Take(1)
            select (Lower: lower, Upper: upper)).ToList();
        return
        [
            .. pairs.Where(_ => settings.Difference).Select(pair => new MagneticChannel(
                pairs.Count == 1 ? Stem : $"{Stem}_{pair.Lower.Name}_{pair.Upper.Name}", pair.Lower, pair.Upper)),
            .. rig.Probes.Select(probe => new MagneticChannel(rig.Probes.Count == 1 ? Stem : $"{Stem}_{probe.Name}", probe)
            {
                IsMapped = !pairs.Exists(pair => pair.Upper == probe),
            }),
        ];
    }

    public double RawNt(Pass pass, int reading) => pass.FieldNt(reading, Probe) - (Upper is null ? 0 : pass.FieldNt(reading, Upper));

    public Point Place(in Pose pose) => pose.Ahead(Probe.ForwardMetres) + Point.Towards(pose.Heading + Math.PI / 2) * Probe.RightMetres;

    static bool IsUnder(Probe lower, Probe upper) => lower.Kind == ProbeKind.TotalField && upper.Kind == ProbeKind.TotalField
        && (lower.RightMetres, lower.ForwardMetres) == (upper.RightMetres, upper.ForwardMetres)
        && upper.HeightMetres - lower.HeightMetres >= 0.01;
}
