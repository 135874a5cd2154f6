using System.Numerics;
using System.Runtime.InteropServices;
using EmiField.Physics.Coils;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Daemon.Benching;

/// <summary>Times the solvers alone, with no survey round them.</summary>
internal static class EngineBench
{
    /// <summary>The first synthetic case of Guillemoteau et al. 2019.</summary>
    const int Side = 400, Layers = 40, Channels = 4;

    /// <summary>From kernel spectra and maps to a volume, on all cores: with the filter's design, and without.</summary>
    /// <remarks>The time does not depend on the values, so they are random.</remarks>
    public static (double Factored, double Apply) DeconvolutionSeconds()
    {
        var (random, blocks) = (new Random(0), new RealFft2D(Side, Side).Blocks);
        var hidden = new VoxelGrid(Side, 0.1, 0, 0.05).Layers;
        var smoothness = Smoothness.Of(new(Side, 0.1, Layers - hidden, 0.05), heightMetres: 0.2, dampingLengthMetres: 2);
        View[] views = [.. Enumerable.Range(0, Channels).Select(_ => new View(RandomKernel(), Reversed: false, Precision: 1))];
        float[][] maps = [.. views.Select(_ => Enumerable.Range(0, Side * Side).Select(_ => random.NextSingle() - 0.5f).ToArray())];
        var (filter, volume) = (new DirectFilter(blocks, Channels, Layers), new float[Side * Side * Layers]);
        var solver = new DirectSolver(Side, Side, Channels, Environment.ProcessorCount);
        return (Timing.BestSeconds(5, Factored), Timing.BestSeconds(15, Apply));

        void Factored()
        {
            filter.Design(views, smoothness);
            Apply();
        }

        void Apply()
        {
            foreach (var (view, map) in maps.Index())
                solver.SetMap(view, map);
            solver.Solve(filter, volume);
        }

        KernelSpectrum RandomKernel()
        {
            var kernel = new KernelSpectrum(blocks, Layers);
            for (var block = 0; block < blocks; block++)
            {
                foreach (ref var value in MemoryMarshal.Cast<ComplexLanes, float>(kernel[block]))
                    value = random.NextSingle() - 0.5f;
            }
            return kernel;
        }
    }

    /// <summary>1D inversions of six coils for the conductivity and susceptibility of three layers, on one core.</summary>
    public static double SoundingsPerSecond()
    {
        const double noise = 5e-6;
        SoundingChannel[] channels =
        [
            .. from separation in (double[])[0.5, 1, 2]
               from pair in (CoilPair[])[new(CoilGeometry.Hcp, separation, 9000, 0.2), new(CoilGeometry.Perp, separation + 0.1, 9000, 0.2)]
               select new SoundingChannel(pair, noise, noise),
        ];
        var random = new Random(0);
        Complex[][] soundings = [.. Enumerable.Range(0, 500).Select(_ => Sounding([Ground(0.4), Ground(0.8), Ground(0)]))];
        var inversion = new SoundingInversion(channels, LayerSetting.WithThicknesses(0.4, 0.8));
        return soundings.Length / Timing.BestSeconds(20, () => Array.ForEach(soundings, sounding => inversion.Invert(sounding)));

        Layer Ground(double thickness) => new(0.005 * Math.Pow(20, random.NextDouble()), 1e-3 * random.NextDouble(), thickness);

        Complex[] Sounding(Layer[] layers) =>
            [.. channels.Select(channel => LayeredEarth.Response(channel.Pair, layers) + new Complex(Noise(), Noise()))];

        double Noise() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, noise);
    }
}
