using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

/// <summary>The raw values beyond which a reading is metal: no soil gives them.</summary>
internal sealed class MetalLimits
{
    /// <summary>A half-space of about 0.03 SI gives this, which is fresh basalt.</summary>
    const double LeastInPhasePpm = 10_000;

    const double Spreads = 10;

    /// <summary>A badly zeroed channel reads a little below zero everywhere; metal takes it far below.</summary>
    const double NegativeMsM = 10;

    readonly Pass pass;
    readonly (Channel Channel, double InPhase, double InPhaseReach, double LowestReported)[] limits;

    public MetalLimits(Pass pass, int readings)
    {
        this.pass = pass;
        limits =
        [
            .. pass.Rig.Channels.Select(channel =>
            {
                double[] inPhase = [.. Robust.Sample(readings).Select(i => pass.InPhasePpm(i, channel))];
                var reported = Robust.Median(Robust.Sample(readings).Select(i => (double)pass.Reported(i, channel)));
                return (
                    channel,
                    Robust.Median(inPhase),
                    Math.Max(LeastInPhasePpm, Spreads * Robust.Spread(inPhase)),
                    Math.Min(0, reported) - NegativeMsM);
            }),
        ];
    }

    public bool AreExceeded(int reading)
    {
        foreach (var (channel, inPhase, reach, lowest) in limits)
        {
            if (Math.Abs(pass.InPhasePpm(reading, channel) - inPhase) > reach || pass.Reported(reading, channel) < lowest)
                return true;
        }
        return false;
    }
}
