using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Walking;

namespace EmiField.Simulators.Scenarios;

/// <summary>A command that the virtual operator gives at a time, as JSON without an id.</summary>
internal sealed record Cue(double Seconds, string Command);

/// <summary>A ground, a walk over it, and the instruments that are carried.</summary>
internal sealed record Scenario(VirtualGround Ground, Walker Walker)
{
    public Profile Profile { get; init; } = ProfileCatalogue.Find("dualem-21s");

    /// <summary>A magnetometer that shares the cart with the instrument of <see cref="Profile"/>.</summary>
    public Profile? Beside { get; init; }

    /// <summary>What a magnetometer reads.</summary>
    public MagneticGround Magnetic { get; init; } = Villa.Magnetic;

    public double MagneticNoiseNt { get; init; } = 0.3;

    public double HeightMetres { get; init; } = 0.2;

    public Faults Faults { get; init; } = new();

    /// <summary>A field on the Limagne plain, with lines at an oblique azimuth.</summary>
    public Site Site { get; init; } = new(45.63, 3.18, 72);

    public double MeterHertz { get; init; } = 10;

    public double ReceiverHertz { get; init; } = 10;

    public double StartUtcSeconds { get; init; } = 9.5 * 3600;

    public int Seed { get; init; } = 1;

    public IReadOnlyList<Cue> Cues { get; init; } = [];

    /// <summary>A height calibration, a calibration line and then zigzag lines over the villa, with a badly behaved instrument.</summary>
    public static Scenario Demo()
    {
        const double spacing = 0.5, calibrationX = 2.5, hold = 6;
        var walker = new Walker(calibrationX, Villa.DepthMetres + 1, -Math.PI / 2, metresPerSecond: 1.1) { WanderMetres = 0.05 };
        List<Cue> cues = [];
        foreach (var height in (double[])[0.2, 1.5])
        {
            cues.Add(new(walker.Seconds + 1, $$"""{"type":"height","height_m":{{height}}}"""));
            cues.Add(new(walker.Stand(hold, height).Seconds, """{"type":"end"}"""));
        }
        cues.Add(new(walker.Stand(3).Seconds, $$"""{"type":"calibrate","ground_ms_m":{{Villa.Ground.HostMsM}}}"""));
        cues.Add(new(walker.Seconds, """{"type":"calibration-line"}"""));
        cues.Add(new(walker.To(calibrationX, -1).Seconds, """{"type":"end"}"""));
        walker.To(0, -1).To(0, 0).Zigzag(Villa.WidthMetres, Villa.DepthMetres, spacing).Stand(1);
        return new(Villa.Ground, walker)
        {
            Cues = cues,
            Faults = new()
            {
                InPhaseNoisePpm = 30,
                InPhaseDriftPpm = 400,
                QuadratureDriftPpm = 40,
                Jumps = [(0.55 * walker.Seconds, 600)],
                LagSeconds = 0.2,
                Gains = [1.08, 0.94, 1.05, 1.1],
                SpikeShare = 0.001,
                HeadingErrorNt = 1.5,
                ProbeOffsetNt = 4,
            },
        };
    }

    /// <summary>Zigzag lines over the villa and its kiln, with a magnetometer that lags and has a heading error.</summary>
    public static Scenario MagneticDemo(Profile profile)
    {
        // Probes that are close enough together cover a swath; others must interleave their tracks.
        var width = profile.Probes.Max(probe => probe.RightM) - profile.Probes.Min(probe => probe.RightM);
        var swath = width + 0.5 <= 0.5 * profile.Probes.DistinctBy(probe => probe.RightM).Count() ? width + 0.5 : 0.5;
        var walker = new Walker(0, 0, 0, metresPerSecond: 1.1) { WanderMetres = 0.05 };
        return new(Villa.Ground, walker.Zigzag(Villa.WidthMetres, Villa.DepthMetres, swath).Stand(1))
        {
            Profile = profile,
            HeightMetres = profile.UsualHeightM,
            Faults = new() { LagSeconds = 0.2, HeadingErrorNt = 1.5, ProbeOffsetNt = 4 },
        };
    }

    /// <summary>The instrument, the receiver, and any magnetometer beside them.</summary>
    public VirtualDevice[] Devices() =>
    [
        Profile.IsMagnetic ? Magnetometer(Profile) : VirtualDevice.Dualem(this),
        VirtualDevice.Gnss(this),
        .. Beside is null ? [] : (VirtualDevice[])[Magnetometer(Beside)],
    ];

    /// <summary>All that the devices send, in order of time.</summary>
    public IEnumerable<(double Seconds, int Device, string Text)> Transmissions(VirtualDevice[] devices)
    {
        var sent = new long[devices.Length];
        while (true)
        {
            var next = Enumerable.Range(0, devices.Length).MinBy(device => sent[device] / devices[device].Hertz);
            var seconds = sent[next]++ / devices[next].Hertz;
            if (seconds > Walker.Seconds)
                yield break;
            yield return (seconds, next, devices[next].Speak(seconds));
        }
    }

    VirtualDevice Magnetometer(Profile profile) => VirtualMagnetometer.Carried(
        this, profile, profile.Probes[0].Kind == ProbeKind.Gradiometer ? Magnetic.VerticalNt : Magnetic.TotalNt, MagneticNoiseNt);
}
