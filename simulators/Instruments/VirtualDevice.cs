using EmiField.Simulators.Scenarios;

namespace EmiField.Simulators.Instruments;

/// <summary>A device that speaks at a steady rate.</summary>
/// <param name="Speak">What it sends at a time, in seconds from the start of the walk. Calls come in order.</param>
internal sealed record VirtualDevice(string Profile, double Hertz, Func<double, string> Speak)
{
    /// <summary>A burst for each measurement: one sentence an array, then <c>$PDLMA</c>. Its clock is set to nothing in particular.</summary>
    public static VirtualDevice Dualem(Scenario scenario)
    {
        const double clockAtStart = 73_078.072;
        var meter = new VirtualMeter(scenario);
        return new(scenario.Profile.Name, scenario.MeterHertz, seconds =>
        {
            var arrays = scenario.Profile.Channels.Zip(meter.Read(seconds)).Chunk(2).Select(array => Sentence.Of(
                $"PDLM{array[0].First.Input[^1]},{Sentence.Clock(clockAtStart + seconds, 3)}"
                + string.Concat(array.Select(coil => $",{Signed(coil.Second.ConductivityMsM, 1)},{Signed(coil.Second.InPhasePpt, 2)}"))));
            return string.Concat(arrays) + Sentence.Of(
                $"PDLMA,{Signed(12.6 - seconds / 36_000, 2)},{Signed(meter.TemperatureC(seconds), 1)},{Signed(Math.Sin(seconds), 1)},{Signed(1.5 * Math.Cos(0.7 * seconds), 1)}");
        });

        static string Signed(double value, int decimals) => (Math.Round(value, decimals) < 0 ? "-" : "+") + Math.Abs(value).ToString($"F{decimals}");
    }

    /// <summary>An RTK receiver over the boom's centre, which sends GGA with a centimetre of noise.</summary>
    public static VirtualDevice Gnss(Scenario scenario)
    {
        var random = new Random(scenario.Seed + 1);
        return new("nmea", scenario.ReceiverHertz, seconds =>
        {
            var stance = scenario.Walker.At(seconds);
            var (latitude, longitude) = scenario.Site.Degrees(stance.X + Jitter(), stance.Y + Jitter());
            var elevation = 352 + 0.02 * stance.X - 0.01 * stance.Y + Jitter();
            return Sentence.Of(
                $"GNGGA,{Sentence.Clock(scenario.StartUtcSeconds + seconds, 2)},{Minutes(latitude, 2)},{(latitude < 0 ? 'S' : 'N')},"
                + $"{Minutes(longitude, 3)},{(longitude < 0 ? 'W' : 'E')},4,17,0.7,{elevation:0.000},M,49.500,M,1.0,0001");
        });

        double Jitter() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 0.007);

        static string Minutes(double degrees, int digits) =>
            ((int)Math.Abs(degrees)).ToString($"D{digits}") + (Math.Floor(Math.Abs(degrees) % 1 * 60e7) / 1e7).ToString("00.0000000");
    }
}
