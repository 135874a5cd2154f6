using EmiField.Physics.Coils;

namespace EmiField.Physics.Blocks;

/// <summary>One coil pair's reading. Values and noise are shares of the primary field; a missing component is NaN.</summary>
/// <param name="XMetres">East, of the midpoint of the pair.</param>
/// <param name="AngleRadians">From transmitter to receiver, measured from X towards Y.</param>
/// <param name="Pair">Readings of equal pairs form a channel, and share a level.</param>
/// <param name="InPhase">The whole in-phase. A constant offset does no harm.</param>
internal readonly record struct BlockReading(
    double XMetres,
    double YMetres,
    double AngleRadians,
    CoilPair Pair,
    double InPhase,
    double Quadrature,
    double InPhaseNoise,
    double QuadratureNoise);
