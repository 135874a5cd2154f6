using System.Numerics;
using EmiField.Physics.Fourier;
using EmiField.Physics.Kernels;

namespace EmiField.Physics.Deconvolution;

/// <summary>The depth below which a model says nothing about the ground at that depth.</summary>
/// <remarks>
/// A thin round body is put in each layer in turn and imaged, in the spectrum. While the readings resolve depth, the
/// image's peak follows the body down. Lower bodies all draw the same peak, and the layers there only continue it.
/// </remarks>
internal static class DepthOfInvestigation
{
    /// <summary>An image still follows its body if its peak has at least this share of the body's depth.</summary>
    const double Follows = 2.0 / 3;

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

        var deepest = Enumerable.Range(0, layers).LastOrDefault(body => PeakDepth(body) >= Follows * grid.CentreMetres(body));
        return grid.TopMetres(deepest + 1);

        double PeakDepth(int body) => grid.CentreMetres(Enumerable.Range(0, layers).MaxBy(layer => Vector.Sum(images[body, layer])));
    }
}
