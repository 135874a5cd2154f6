using System.Numerics;
using EmiField.Physics.Layered;
using EmiField.Processing.Drift;
using EmiField.Processing.Surveys;
using MathNet.Numerics;

namespace EmiField.Processing.Calibrating;

/// <summary>The raw readings of each channel while the instrument was held at one height: in-phase and quadrature, in ppm.</summary>
/// <param name="ErrorsPpm">The standard error of each quadrature.</param>
internal sealed record HeightReading(double HeightMetres, Complex[] Ppm, double[] ErrorsPpm)
{
    /// <summary>The heights that the operator marked after a time.</summary>
    public static List<HeightReading> Marked(Pass pass, double after = double.NegativeInfinity) =>
    [
        .. from stretch in MarkedStretches.Of(pass, pass.Count, ActionKind.Height)
        where pass.Times[stretch.Readings.First] > after
        select Of(
            pass,
            stretch.Readings.First,
            stretch.Readings.Last - stretch.Readings.First + 1,
            stretch.Action.HeightM.GetValueOrDefault()),
    ];

    /// <summary>Medians over a run of readings.</summary>
    public static HeightReading Of(Pass pass, int first, int count, double heightMetres)
    {
        var channels = pass.Rig.Channels;
        return new(
            heightMetres,
            [
                .. channels.Select(channel => new Complex(
                    Level(Values(pass.InPhasePpm, channel)),
                    Level(Values(pass.QuadraturePpm, channel)))),
            ],
            [
                .. channels.Select(channel => double.Hypot(
                    Robust.Spread(Values(pass.QuadraturePpm, channel)) / Math.Sqrt(count),
                    0.03 * channel.QuadraturePpmPerReported)),
            ]);

        double[] Values(Func<int, Channel, double> read, Channel channel) =>
            [.. Enumerable.Range(first, count).Select(i => read(i, channel)).Where(double.IsFinite).Order()];

        // The mean of the middle half ignores the lifting at either end, and is finer than the instrument's last digit.
        static double Level(double[] sorted) =>
            sorted.Skip(sorted.Length / 4).SkipLast(sorted.Length / 4).DefaultIfEmpty(double.NaN).Average();
    }
}

/// <summary>
/// Gain and offset from readings at several heights over one spot (Thiesson et al. 2014), or a zero from one high reading.
/// </summary>
internal static class HeightCalibration
{
    const double LeastRiseMetres = 0.3;

    /// <summary>The quadrature must fall by this many standard errors, which gives the gain to about 5 % or better.</summary>
    const double LeastFallErrors = 20;

    /// <summary>At this many separations, an HCP pair still reads a sixth of the ground's conductivity.</summary>
    const double InAirSeparations = 3;

    /// <param name="groundMsM">The ground's conductivity, if it is known.</param>
    public static CalibrationAttempt Of(Rig rig, IReadOnlyList<HeightReading> readings, double? groundMsM, bool zeroOnly) =>
        zeroOnly && readings.MaxBy(reading => reading.HeightMetres) is { } highest
            ? InAir(rig, highest, groundMsM)
            : Fit(rig, readings, groundMsM);

    static CalibrationAttempt Fit(Rig rig, IReadOnlyList<HeightReading> readings, double? groundMsM)
    {
        var heights = readings.DistinctBy(reading => reading.HeightMetres).Count();
        if (heights == 0 || readings.Max(reading => reading.HeightMetres) - readings.Min(reading => reading.HeightMetres) < LeastRiseMetres)
            return CalibrationAttempt.Refused(
                $"A gain needs readings at two heights {LeastRiseMetres} m or more apart. "
                + "With one height, only an in-air zero is possible.");
        if (groundMsM is null && heights < 3)
            return CalibrationAttempt.Refused(
                "Two heights cannot tell the gain from the ground. Give the ground's conductivity, or add a third height.");

        var conductivity = 1e-3 * groundMsM ?? SolveGround(rig, readings);
        var gains = rig.Channels.Select((_, channel) => Gain(rig, readings, channel, conductivity).Gain).ToArray();
        var (low, high) = (readings.MinBy(reading => reading.HeightMetres)!, readings.MaxBy(reading => reading.HeightMetres)!);
        int[] good =
        [
            .. Enumerable.Range(0, gains.Length)
                .Where(channel =>
                    CalibrationAttempt.IsPlausible(gains[channel])
                    && low.Ppm[channel].Imaginary - high.Ppm[channel].Imaginary
                        > LeastFallErrors * double.Hypot(low.ErrorsPpm[channel], high.ErrorsPpm[channel])),
        ];

        // The fall of the in-phase, less its induction part, gives the ground's susceptibility, and so what is left of it up high.
        (double Measured, double PerSi)[] falls =
        [
            .. good.Select(channel => (
                gains[channel] * (low.Ppm[channel] - high.Ppm[channel]).Real
                    - (Model(rig, channel, low, conductivity) - Model(rig, channel, high, conductivity)).Real,
                Magnetic(channel, low) - Magnetic(channel, high))),
        ];
        var susceptibility = falls.Sum(fall => fall.Measured * fall.PerSi) / falls.Sum(fall => fall.PerSi * fall.PerSi);

        var attempt = CalibrationAttempt.Of(
            rig,
            "heights",
            "its quadrature falls too little with height, or by an unlikely amount",
            channel =>
            {
                var offset =
                    Model(rig, channel, high, conductivity) + susceptibility * Magnetic(channel, high) - gains[channel] * high.Ppm[channel];
                return good.Contains(channel) ? new(gains[channel], offset.Imaginary, gains[channel], offset.Real) : null;
            });
        return groundMsM is null && attempt.Calibration is not null
            ? attempt.And(
                $"The ground was solved for as {1e3 * conductivity:0.0} mS/m. "
                + "A gain error that all channels share is hardly seen this way; give the ground's conductivity to find it.")
            : attempt;

        double Magnetic(int channel, HeightReading reading) =>
            0.5e6 * (rig.Channels[channel].Pair with { HeightMetres = reading.HeightMetres }).MagneticResponseBelow(0);
    }

    /// <summary>Offsets alone. Unless the ground is known, the instrument must be high enough to hardly see it.</summary>
    static CalibrationAttempt InAir(Rig rig, HeightReading reading, double? groundMsM) => CalibrationAttempt.Of(
        rig,
        "air",
        $"at {reading.HeightMetres} m it still sees the ground; lift it to {InAirSeparations} separations, "
        + "or give the ground's conductivity",
        channel =>
        {
            var offset = (groundMsM is { } ground ? Model(rig, channel, reading, 1e-3 * ground) : 0) - reading.Ppm[channel];
            return Complex.IsFinite(offset)
                && (groundMsM is not null || reading.HeightMetres >= InAirSeparations * rig.Channels[channel].Pair.SeparationMetres)
                ? new(1, offset.Imaginary, 1, offset.Real)
                : null;
        });

    static Complex Model(Rig rig, int channel, HeightReading reading, double conductivity) =>
        1e6 * LayeredEarth.Response(rig.Channels[channel].Pair with { HeightMetres = reading.HeightMetres }, [new Layer(conductivity, 0)]);

    /// <summary>With two heights this is (Qt_low - Qt_high) / (Qm_low - Qm_high).</summary>
    static (double Gain, double ChiSquared) Gain(Rig rig, IReadOnlyList<HeightReading> readings, int channel, double conductivity)
    {
        double[] modelled = [.. readings.Select(reading => Model(rig, channel, reading, conductivity).Imaginary)];
        double[] measured = [.. readings.Select(reading => reading.Ppm[channel].Imaginary)];
        var (intercept, slope) = MathNet.Numerics.Fit.Line(modelled, measured);

        // No ground is a half-space, and no height is exact: allow a per cent of the fall for both.
        var allowance = 0.01 * (measured.Max() - measured.Min());
        return (
            1 / slope,
            readings
                .Select((reading, i) =>
                    Math.Pow((measured[i] - intercept - slope * modelled[i]) / double.Hypot(reading.ErrorsPpm[channel], allowance), 2))
                .Sum());
    }

    /// <remarks>
    /// At low induction numbers the quadrature is proportional to conductivity at every height, so gain and ground are nearly
    /// interchangeable. The tie is broken by taking most gains to be near one.
    /// </remarks>
    static double SolveGround(Rig rig, IReadOnlyList<HeightReading> readings)
    {
        var logarithm = Generate.LinearSpaced(61, Math.Log(1e-3), 0).MinBy(Cost);
        return Math.Exp(Generate.LinearSpaced(101, logarithm - 0.12, logarithm + 0.12).MinBy(Cost));

        double Cost(double logConductivity) => rig.Channels.Select((_, channel) => Gain(rig, readings, channel, Math.Exp(logConductivity)))
            .Where(fit => fit.Gain > 0 && double.IsFinite(fit.Gain))
            .Sum(fit => fit.ChiSquared / 2 + Math.Abs(Math.Log(fit.Gain)) / 0.05);
    }
}
