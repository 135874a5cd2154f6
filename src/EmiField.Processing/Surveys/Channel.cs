using EmiField.Acquisition;
using EmiField.Physics.Coils;

namespace EmiField.Processing.Surveys;

/// <summary>A coil pair as it is carried.</summary>
/// <param name="ProfileIndex">Its place among the profile's channels, and so in a reading's values.</param>
/// <param name="MidpointMetres">How far its midpoint lies ahead of the boom's centre.</param>
/// <param name="QuadraturePpmPerReported">Undoes the instrument's scaling of quadrature into mS/m.</param>
internal sealed record Channel(CoilPair Pair, int ProfileIndex, double MidpointMetres, double QuadraturePpmPerReported, int InPhaseSign)
{
    /// <summary>Geometry and separation: <c>hcp1</c>, <c>perp1.1</c>.</summary>
    public string Name => $"{Json.Name(Pair.Geometry)}{Pair.SeparationMetres}";
}
