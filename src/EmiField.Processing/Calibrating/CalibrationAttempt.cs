using EmiField.Processing.Surveys;

namespace EmiField.Processing.Calibrating;

/// <summary>What came of calibrating: null where the evidence was too little for any channel, and the reasons.</summary>
internal sealed record CalibrationAttempt(Calibration? Calibration, IReadOnlyList<string> Warnings)
{
    public static CalibrationAttempt Refused(string reason) => new(null, [reason]);

    /// <summary>A gain outside this range means wrong heights, profile or ground sooner than a wrong instrument.</summary>
    public static bool IsPlausible(double gain) => gain is >= 0.5 and <= 2;

    /// <param name="whyNot">Why a channel for which <paramref name="fit"/> gives null is left as it is.</param>
    public static CalibrationAttempt Of(Rig rig, string method, string whyNot, Func<int, ChannelCalibration?> fit)
    {
        var fits = rig.Channels.Select((channel, index) => (channel.Name, Fit: fit(index))).ToLookup(entry => entry.Fit is not null);
        var now = DateTime.UtcNow;
        var calibration = new Calibration
        {
            Format = Calibration.CurrentFormat,
            Instrument = rig.Profile.Name,
            Date = now.AddTicks(-(now.Ticks % TimeSpan.TicksPerSecond)),
            Method = method,
            Channels = fits[true].ToDictionary(entry => entry.Name, entry => Rounded(entry.Fit!)),
        };
        return new(fits[true].Any() ? calibration : null, [.. fits[false].Select(entry => $"{entry.Name} is not calibrated: {whyNot}.")]);
    }

    public CalibrationAttempt And(string warning) => this with { Warnings = [.. Warnings, warning] };

    static ChannelCalibration Rounded(ChannelCalibration fit) => new(
        Math.Round(fit.QuadratureGain, 4),
        Math.Round(fit.QuadratureOffsetPpm, 1),
        Math.Round(fit.InPhaseGain, 4),
        Math.Round(fit.InPhaseOffsetPpm, 1));
}
