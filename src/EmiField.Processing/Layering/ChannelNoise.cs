using EmiField.Physics.Sounding;
using EmiField.Processing.Correcting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Layering;

/// <summary>The noise of a channel's two components as the full solution takes them: shares of the primary field.</summary>
internal static class ChannelNoise
{
    public static SoundingChannel Of(PassReview review, int channel, ProcessingSettings settings)
    {
        var (corrector, poses) = (review.Soundings.Correctors[channel], review.Soundings.Poses);
        var (name, pair) = (corrector.Channel.Name, corrector.Channel.Pair);
        var ppmPerMsM = 1e3 * Math.Abs(pair.LinearQuadraturePerSiemens * pair.ConductiveResponseBelow(0));
        var inPhase = Noise.Given(settings.NoisePpm, name)
            ?? Math.Max(Noise.LeastPpm, Noise.Of(poses, i => corrector.InPhasePpm(i, poses[i])));
        var quadrature = Noise.Given(settings.NoiseMsM, name) * ppmPerMsM
            ?? Math.Max(Noise.LeastMsM * ppmPerMsM, Noise.Of(poses, i => corrector.QuadraturePpm(i, poses[i])));
        return new(pair, 1e-6 * inPhase, 1e-6 * quadrature);
    }
}
