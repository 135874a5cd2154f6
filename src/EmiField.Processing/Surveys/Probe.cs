using EmiField.Acquisition.Profiles;

namespace EmiField.Processing.Surveys;

/// <summary>A magnetic probe as it is carried. Its offsets are from the point that a pose gives.</summary>
/// <param name="ProfileIndex">Its place among the profile's probes, and so in a reading's values.</param>
/// <param name="HeightMetres">Of its only sensor, or its lower one, above the ground.</param>
/// <param name="GapMetres">From a gradiometer's lower sensor up to its upper one; zero for a total field.</param>
internal sealed record Probe(
    string Name, ProbeKind Kind, int ProfileIndex, double RightMetres, double ForwardMetres, double HeightMetres, double GapMetres)
{
    /// <summary>The lower probe, if the device reports only the gradient from there to this one.</summary>
    public Probe? GradientFrom { get; init; }

    /// <summary>The profile's own gap: that of its tubes, or the rise of its upper total-field sensors. Null if it has neither.</summary>
    public static double? UsualGapMetres(Profile profile) =>
        profile.Probes.Select(probe => probe.Kind == ProbeKind.Gradiometer ? probe.GapM : probe.UpM).FirstOrDefault(gap => gap > 0);

    /// <param name="gapMetres">Replaces the profile's own gap.</param>
    public static Probe[] AllOf(Profile profile, double heightMetres, double? gapMetres)
    {
        Probe[] probes = [.. profile.Probes.Select((probe, index) => probe.Kind == ProbeKind.Gradiometer
            ? Place(probe, index, probe.UpM, gapMetres ?? probe.GapM.GetValueOrDefault())
            : Place(probe, index, probe.UpM > 0 ? gapMetres ?? probe.UpM : 0, 0))];
        return [.. probes.Zip(profile.Probes, (probe, stated) => probe with
        {
            GradientFrom = Array.Find(probes, lower => lower.Name == stated.GradientFrom),
        })];

        Probe Place(ProfileProbe probe, int index, double up, double gap) =>
            new(probe.Input, probe.Kind, index, probe.RightM, probe.ForwardM, Math.Round(heightMetres + up, 6), gap);
    }
}
