using EmiField.Physics.Sounding;
using EmiField.Processing.Correcting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Layering;

/// <summary>The noise of a channel's two components as the full solution takes them: shares of the primary field.</summary>
internal static class ChannelNoise
{
    /// <summary>Readings are rounded to 10 ppm and 0.1 mS/m.</summary>
    const double LeastPpm = 3, LeastMsM = 0.03;

    public static SoundingChannel Of(PassReview review, int channel, ProcessingSettings settings)
    {
        var (corrector, poses) = (review.Soundings.Correctors[channel], review.Soundings.Poses);
        var (name, pair) = (corrector.Channel.Name, corrector.Channel.Pair);
        var ppmPerMsM = 1e3 * Math.Abs(pair.LinearQuadraturePerSiemens * pair.ConductiveResponseBelow(0));
        var inPhase = Given(settings.NoisePpm) ?? Math.Max(LeastPpm, Noise.Of(poses, i => corrector.InPhasePpm(i, poses[i])));
        var quadrature = Given(settings.NoiseMsM) * ppmPerMsM
            ?? Math.Max(LeastMsM * ppmPerMsM, Noise.Of(poses, i => corrector.QuadraturePpm(i, poses[i])));
        return new(pair, 1e-6 * inPhase, 1e-6 * quadrature);

        double? Given(IReadOnlyDictionary<string, double>? table) =>
            table is not null && (table.TryGetValue(name, out var noise) || table.TryGetValue("all", out noise)) ? noise : null;
    }
}
