using EmiField.Acquisition.Profiles;
using EmiField.Physics.Coils;
using EmiField.Simulators.Scenarios;
using MathNet.Numerics.Distributions;

namespace EmiField.Simulators.Instruments;

/// <summary>What an induction meter reports on a scenario's walk, faults included. Its noise is seeded.</summary>
internal sealed class VirtualMeter(Scenario scenario)
{
    const double SpikePpm = 6000;

    readonly Random random = new(scenario.Seed);
    readonly Profile profile = scenario.Profile;
    readonly Faults faults = scenario.Faults;

    /// <summary>The share of the whole drift reached at a time: a warming curve with a slow swing on it.</summary>
    public double Warmth(double seconds)
    {
        var share = seconds / scenario.Walker.Seconds;
        return (1 - Math.Exp(-2 * share)) / (1 - Math.Exp(-2)) + 0.12 * Math.Sin(3 * Math.PI * share);
    }

    public double TemperatureC(double seconds) => 14 + (faults.DriftShowsInTemperature ? 8 * Warmth(seconds) : 0);

    public CoilPair Pair(ProfileChannel channel, double heightMetres) =>
        new(Enum.Parse<CoilGeometry>(channel.Geometry.ToString()), channel.SeparationM, profile.FrequencyHz, heightMetres);

    /// <summary>LIN conductivity in mS/m and in-phase in ppt for each channel, as reported at a time.</summary>
    public (double ConductivityMsM, double InPhasePpt)[] Read(double seconds)
    {
        var stance = scenario.Walker.At(seconds - faults.LagSeconds);
        var boom = profile.Channels.Max(channel => channel.SeparationM);
        var spike = random.NextDouble() < faults.SpikeShare ? SpikePpm : 0;
        var jumped = faults.Jumps.Where(jump => jump.Seconds <= seconds).Sum(jump => jump.Ppm);
        return [.. profile.Channels.Select((channel, index) =>
        {
            var pair = Pair(channel, stance.HeightMetres ?? scenario.HeightMetres);
            var ahead = (channel.SeparationM - boom) / 2;
            var (x, y) = (stance.X + ahead * Math.Cos(stance.Angle), stance.Y + ahead * Math.Sin(stance.Angle));
            var response = scenario.Ground.ResponsePpm(pair, x, y, stance.Angle) * (index < faults.Gains.Count ? faults.Gains[index] : 1);
            var sign = index % 3 == 1 ? -1 : 1;

            // No real instrument's in-phase is zeroed; these offsets are of the size seen in the field.
            var inPhase = response.Real + 900 * Math.Cos(2.0 * index) + sign * (faults.InPhaseDriftPpm * Warmth(seconds) + jumped + spike);
            var quadrature = response.Imaginary + faults.QuadratureDriftPpm * Warmth(seconds);
            return (quadrature / (1e3 * pair.LinearQuadraturePerSiemens) + faults.ConductivityNoiseMsM * Normal.Sample(random, 0, 1),
                1e-3 * (inPhase + faults.InPhaseNoisePpm * Normal.Sample(random, 0, 1)));
        })];
    }
}
