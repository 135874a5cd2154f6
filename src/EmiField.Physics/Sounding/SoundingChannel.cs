using EmiField.Physics.Coils;

namespace EmiField.Physics.Sounding;

/// <summary>A coil pair and the standard deviations of its readings, as shares of the primary field.</summary>
/// <param name="RelativeError">The share of a reading that is added to its noise, as gain and height are never exact.</param>
internal readonly record struct SoundingChannel(CoilPair Pair, double InPhaseNoise, double QuadratureNoise, double RelativeError = 0.02)
{
    public bool IsValid =>
        Pair is { SeparationMetres: > 0, FrequencyHertz: > 0, HeightMetres: >= 0 }
        && this is { InPhaseNoise: > 0, QuadratureNoise: > 0, RelativeError: >= 0 }
        && double.IsFinite(Pair.SeparationMetres + Pair.FrequencyHertz + Pair.HeightMetres);
}
