using System.Numerics;
using EmiField.Acquisition.Profiles;
using EmiField.Physics.Coils;
using EmiField.Simulators.Ground;
using MathNet.Numerics.Distributions;

namespace EmiField.Simulators.Scenarios;

/// <summary>A field of any size with the villa repeated all over it, as a DualEM-21S at 0.2 m reads it on zigzag lines.</summary>
/// <remarks>One plot is integrated, so that hectares cost no more than their writing.</remarks>
internal sealed class VillaEstate
{
    public const double HeightMetres = 0.2;

    const double StepMetres = 0.1, SpacingMetres = 0.5;
    const int PlotSteps = 300, PlotLines = 48;

    readonly CoilPair[] pairs;
    readonly Complex[][] plot;

    public VillaEstate()
    {
        var profile = ProfileCatalogue.Find("dualem-21s");
        pairs = [.. profile.Channels.Select(channel =>
            new CoilPair(Enum.Parse<CoilGeometry>(channel.Geometry.ToString()), channel.SeparationM, profile.FrequencyHz, HeightMetres))];
        var boom = pairs.Max(pair => pair.SeparationMetres);
        plot =
        [
            .. ParallelEnumerable.Range(0, PlotLines * PlotSteps)
                .AsOrdered()
                .Select(index =>
                {
                    var (line, x) = (index / PlotSteps, index % PlotSteps * StepMetres);
                    return pairs
                        .Select(pair => Villa.Ground.ResponsePpm(
                            pair,
                            x + (line % 2 == 0 ? 1 : -1) * (pair.SeparationMetres - boom) / 2,
                            line * SpacingMetres - 4,
                            line % 2 * Math.PI))
                        .ToArray();
                }),
        ];
    }

    /// <summary>Writes a square survey as a DualEM table, with 50 ppm of noise and 400 ppm of drift.</summary>
    public void Write(TextWriter table, double hectares)
    {
        var (side, random, time) = (100 * Math.Sqrt(hectares), new Random(0), 0.0);
        var (lines, steps) = ((int)Math.Round(side / SpacingMetres), (int)Math.Round(side / StepMetres));
        table.WriteLine("x,y,z,t,HCP1QP,HCP1IP,PRP1QP,PRP1IP,HCP2QP,HCP2IP,PRP2QP,PRP2IP");
        for (var line = 0; line < lines; line++, time += 8)
        {
            for (var count = 0; count < steps; count++, time += 0.1)
            {
                var step = line % 2 == 0 ? count : steps - 1 - count;
                var drift = 400 * Math.Sin(2 * (line + (double)count / steps) / lines);
                table.Write($"{step * StepMetres:F2},{line * SpacingMetres:F2},10,{time:F1}");
                foreach (var (pair, ppm) in pairs.Zip(plot[line % PlotLines * PlotSteps + step % PlotSteps]))
                {
                    var conductivity = Normal.Sample(random, ppm.Imaginary / (1e3 * pair.LinearQuadraturePerSiemens), 0.1);
                    table.Write($",{conductivity:F1},{1e-3 * Normal.Sample(random, ppm.Real + drift, 50):F2}");
                }
                table.WriteLine();
            }
        }
    }
}
