using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>The two causes of a layered ground's in-phase, as shares of the primary field.</summary>
internal static class InPhaseParts
{
    /// <summary>That of the eddy currents: the in-phase at zero susceptibility.</summary>
    public static double Induction(CoilPair pair, IEnumerable<Layer> layers) =>
        LayeredEarth.Response(pair, [.. layers.Select(layer => layer with { SusceptibilitySi = 0 })]).Real;

    public static double Magnetisation(CoilPair pair, Layer[] layers) => LayeredEarth.Response(pair, layers).Real - Induction(pair, layers);
}
