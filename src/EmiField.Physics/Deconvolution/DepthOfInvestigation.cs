using System.Numerics;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;

namespace EmiField.Physics.Deconvolution;

/// <summary>The depth below which a model says nothing about the ground at that depth.</summary>
/// <remarks>
/// A round body, a quarter as thick as the model is deep, is put at each depth in turn and imaged, in the spectrum. The
/// depth of investigation is the centre of the deepest one whose image keeps a fair share of its contrast.
/// </remarks>
internal static class DepthOfInvestigation
{
    const double LeastRecovered = 0.15;

    public static double Metres(DirectFilter filter, View[] views, VoxelGrid grid, double bodyRadiusMetres)
    {
        var fft = new RealFft2D(grid.Size, grid.Size);
        var radius = bodyRadiusMetres / grid.CellMetres;
        var shape = fft.Tabulate((kx, ky) => Math.Exp(-Math.Min(40, (kx * kx + ky * ky) * radius * radius / 2)));
        var parseval = fft.ParsevalWeights();
        var layers = filter.Layers;
        var images = new Vector<float>[layers, layers];
        var adjoint = new ComplexLanes[grid.Layers];
        for (var block = 0; block < fft.Blocks; block++)
        {
            if (Vector.LessThanAll(shape[block], new Vector<float>(1e-4f)))
                continue;
            var weight = shape[block] * parseval[block];
            for (var view = 0; view < views.Length; view++)
            {
                views[view].Adjoint(block, adjoint);
                for (var layer = 0; layer < layers; layer++)
                {
                    var gain = filter.Gains(layer, block)[view] * weight;
                    for (var body = 0; body < layers; body++)
                        images[body, layer] += gain.Dot(adjoint[body]);
                }
            }
        }

        var peak = Vector.Sum(shape.Zip(parseval, (power, weight) => power * weight).Aggregate((sum, term) => sum + term));
        var reach = Math.Max(1, layers / 8);
        return grid.TopMetres(Enumerable.Range(0, layers).LastOrDefault(centre => Recovered(centre) >= LeastRecovered, -1) + 1);

        double Recovered(int centre) => Enumerable.Range(centre - reach, 2 * reach + 1)
            .Where(body => body >= 0 && body < layers)
            .Sum(body => Vector.Sum(images[body, centre])) / peak;
    }
}
