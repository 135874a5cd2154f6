using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Scenarios;
using MathNet.Numerics.Distributions;

namespace EmiField.Simulators.Instruments;

/// <summary>What a magnetic sensor reads, in nT, at a place in the site's metres and a height above the ground.</summary>
/// <remarks>For a gradiometer it is the vertical component, positive down; otherwise the total field, the Earth's included.</remarks>
internal delegate double FieldAt(double x, double y, double heightMetres);

/// <summary>A magnetometer or gradiometer of any profile, with seeded noise and a field that varies through the day.</summary>
internal static class VirtualMagnetometer
{
    /// <summary>What the Earth's field has gained at a time. A gradiometer does not see it.</summary>
    public static double VariationNt(double seconds) => 8 * Math.Sin(seconds / 300);

    /// <summary>On the scenario's cart, with its lowest sensor at the scenario's height and the scenario's lag.</summary>
    public static VirtualDevice Carried(Scenario scenario, Profile profile, FieldAt field, double noiseNt = 0.1)
    {
        var (random, lines) = (new Random(scenario.Seed + 2), new LineWriter(profile, scenario));
        return new(profile.Name, scenario.MeterHertz, seconds =>
        {
            var stance = scenario.Walker.At(seconds - scenario.Faults.LagSeconds);
            var (sin, cos) = Math.SinCos(stance.Angle);
            var read = profile.Probes.ToDictionary(probe => probe.Input, probe =>
            {
                var (x, y) = (stance.X + probe.ForwardM * cos + probe.RightM * sin, stance.Y + probe.ForwardM * sin - probe.RightM * cos);
                var height = (stance.HeightMetres ?? scenario.HeightMetres) + probe.UpM;
                var rest = probe.Kind == ProbeKind.Gradiometer ? -field(x, y, height + probe.GapM!.Value) : VariationNt(seconds);
                var place = profile.Probes.TakeWhile(other => other != probe).Count();
                rest += scenario.Faults.HeadingErrorNt * cos + scenario.Faults.ProbeOffsetNt * (1 + place);
                return field(x, y, height) + rest + noiseNt * Normal.Sample(random, 0, 1);
            });
            return lines.Write(seconds, [.. profile.Probes.Select(probe =>
                profile.Probes.FirstOrDefault(other => other.Input == probe.GradientFrom) is { } lower
                    ? (read[lower.Input] - read[probe.Input]) / (probe.UpM - lower.UpM)
                    : read[probe.Input])]);
        });
    }
}
