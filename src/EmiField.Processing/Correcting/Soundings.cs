using EmiField.Physics.Kernels;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics.Cleaning;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

/// <summary>A pass, located and corrected. Between reviews it grows with the corrections held as they are.</summary>
internal sealed class Soundings
{
    readonly Locator locator;
    readonly MetalLimits? metal;
    readonly GrowingList<float>[] conductivities;
    readonly GrowingList<float>[] magnetisations;
    volatile int count;

    public Soundings(Locator locator, IReadOnlyList<Corrector> correctors, MetalLimits? metal, Fields? fields = null)
    {
        (this.locator, this.metal, Correctors, Fields) = (locator, metal, correctors, fields);
        var capacity = Poses.Count + Poses.Count / 16;
        conductivities = [.. correctors.Select(_ => new GrowingList<float>(capacity))];
        magnetisations = [.. correctors.Select(_ => new GrowingList<float>(capacity))];
        Correct();
    }

    public Pass Pass => locator.Pass;

    public GrowingList<Pose> Poses => locator.Poses;

    public IReadOnlyList<Corrector> Correctors { get; }

    /// <summary>A magnetometer's channels. It has no correctors, as an induction meter has none of these.</summary>
    public Fields? Fields { get; }

    public int Count => count;

    /// <summary>What images a property: half-space conductivity in mS/m, or magnetisation in ppm.</summary>
    public GrowingList<float> Values(int channel, GroundProperty property) =>
        (property == GroundProperty.Conductivity ? conductivities : magnetisations)[channel];

    /// <summary>The same readings, corrected otherwise. These are not to be used again.</summary>
    public Soundings With(IReadOnlyList<Corrector> correctors) => new(locator, correctors, metal, Fields);

    /// <summary>Takes in new readings, and returns the first sounding that is new or changed.</summary>
    public int CatchUp()
    {
        var changed = locator.CatchUp(ended: false);
        for (var reading = Count; reading < Poses.Count; reading++)
        {
            if (metal?.AreExceeded(reading) == true)
                Poses[reading].Flags |= ReadingFlags.Metal;
        }
        Correct();
        return changed;
    }

    void Correct()
    {
        for (var reading = Count; reading < Poses.Count; reading++)
        {
            for (var channel = 0; channel < Correctors.Count; channel++)
            {
                var (conductivity, magnetisation) = Correctors[channel].Apply(reading, Poses[reading]);
                conductivities[channel].Add(conductivity);
                magnetisations[channel].Add(magnetisation);
            }
        }
        Fields?.CatchUp();
        count = Poses.Count;
    }
}
