using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Scenarios;

namespace EmiField.Simulators.Instruments;

/// <summary>A device that speaks at a steady rate.</summary>
/// <param name="Speak">What it sends at a time, in seconds from the start of the walk. Calls come in order.</param>
internal sealed record VirtualDevice(string Profile, double Hertz, Func<double, string> Speak)
{
    /// <summary>What a position source sends instead while it has lost the sky or its prism.</summary>
    public Func<double, string>? SpeakWithoutFix { get; init; }

    /// <summary>For a device that speaks only when asked: its answer to a line, given what it would say now.</summary>
    public Func<string, string, string>? Answer { get; init; }

    /// <summary>The table of simulators: one for each driver.</summary>
    /// <param name="field">What a magnetometer's sensors read.</param>
    public static VirtualDevice Of(Profile profile, Scenario scenario, FieldAt field) => profile switch
    {
        { IsMagnetic: true } => VirtualMagnetometer.Carried(scenario, profile, field),
        { Driver: DriverKind.Dualem } => Dualem(scenario with { Profile = profile }),
        { Driver: DriverKind.Nmea } => Gnss(scenario),
        { Driver: DriverKind.Gsi } => new VirtualTotalStation(scenario).Gsi(),
        { Driver: DriverKind.LeicaGga } => new VirtualTotalStation(scenario).PseudoGga(),
        { Driver: DriverKind.Geocom } => new VirtualTotalStation(scenario).Geocom(),
        { Driver: DriverKind.Geodimeter } => new VirtualTotalStation(scenario).Geodimeter(profile),
        _ => Lines(profile, scenario with { Profile = profile }),
    };

    /// <summary>A burst for each measurement: one sentence an array, then <c>$PDLMA</c>. Its clock is set to no time zone.</summary>
    public static VirtualDevice Dualem(Scenario scenario)
    {
        const double clockAtStart = 73_078.072;
        var meter = new VirtualMeter(scenario);
        return new(scenario.Profile.Name, scenario.MeterHertz, seconds =>
        {
            var arrays = scenario.Profile.Channels.Zip(meter.Read(seconds)).Chunk(2).Select(array => Sentence.Of(
                $"PDLM{array[0].First.Input[^1]},{Sentence.Clock(clockAtStart + seconds, 3)}"
                + string.Concat(array.Select(coil => $",{Signed(coil.Second.ConductivityMsM, 1)},{Signed(coil.Second.InPhasePpt, 2)}"))));
            return string.Concat(arrays) + Sentence.Of($"PDLMA,{Signed(12.6 - seconds / 36_000, 2)},"
                + $"{Signed(meter.TemperatureC(seconds), 1)},{Signed(Math.Sin(seconds), 1)},{Signed(1.5 * Math.Cos(0.7 * seconds), 1)}");
        });

        static string Signed(double value, int decimals) =>
            (Math.Round(value, decimals) < 0 ? "-" : "+") + Math.Abs(value).ToString($"F{decimals}");
    }

    /// <summary>An RTK receiver over the boom's centre, which sends GGA with a centimetre of noise.</summary>
    public static VirtualDevice Gnss(Scenario scenario)
    {
        var random = new Random(scenario.Seed + 1);
        return new("nmea", scenario.ReceiverHertz, Gga) { SpeakWithoutFix = _ => Sentence.Of("GPGGA,,,,,,0,,,,M,,M,,") };

        string Gga(double seconds)
        {
            var stance = scenario.Walker.At(seconds);
            var (latitude, longitude) = scenario.Site.Degrees(stance.X + Jitter(), stance.Y + Jitter());
            var elevation = 352 + 0.02 * stance.X - 0.01 * stance.Y + Jitter();
            return Sentence.Of($"GNGGA,{Sentence.Clock(scenario.StartUtcSeconds + seconds, 2)},{Sentence.Latitude(latitude, ",")},"
                + $"{Sentence.Longitude(longitude, ",")},4,17,0.7,{elevation:0.000},M,49.500,M,1.0,0001");
        }

        double Jitter() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.007);
    }

    /// <summary>The same instrument with a receiver built in, whose sentence follows a measurement once a second.</summary>
    public VirtualDevice Carrying(VirtualDevice receiver)
    {
        var every = Math.Max(1, Math.Round(Hertz));
        return this with { Speak = With(receiver.Speak), SpeakWithoutFix = With(receiver.SpeakWithoutFix!) };

        Func<double, string> With(Func<double, string> fix) =>
            seconds => Speak(seconds) + (Math.Round(seconds * Hertz) % every == 0 ? fix(seconds) : "");
    }

    /// <summary>An induction meter or a position source whose lines its profile describes. A CMD is in Hi, on its first scale.</summary>
    static VirtualDevice Lines(Profile profile, Scenario scenario)
    {
        var (meter, lines) = (new VirtualMeter(scenario), new LineWriter(profile, scenario));
        return new(profile.Name, scenario.MeterHertz, seconds => lines.Write(seconds, profile.IsInstrument ? Readings(seconds) : []));

        double[] Readings(double seconds) => [.. profile.Channels.Zip(meter.Read(seconds), (channel, read) => new[]
        {
            read.ConductivityMsM * Scale(channel),
            read.InPhasePpt * channel.InPhaseSign,
        }).SelectMany(pair => pair)];

        // The maker's mS/m for one of McNeill's.
        double Scale(ProfileChannel channel) => channel.Scales?.Values.FirstOrDefault()?.GetValueOrDefault(BoomMode.Hcp) is { } perPpt
            ? perPpt * meter.Pair(channel, scenario.HeightMetres).LinearQuadraturePerSiemens
            : 1;
    }
}
