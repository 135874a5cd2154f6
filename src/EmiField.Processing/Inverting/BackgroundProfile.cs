using EmiField.Physics.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace EmiField.Processing.Inverting;

/// <summary>The smooth layered ground that explains each channel's median conductivity. A volume's contrasts are added to it.</summary>
/// <remarks>
/// Channels' absolute levels are good to some per cent at best. Fitted with the precision of their changes, those errors
/// would draw false layers across the whole survey. The fit is in the logarithm, so the profile is positive.
/// </remarks>
internal static class BackgroundProfile
{
    const double RelativeError = 0.05;
    const double LeastErrorMsM = 0.5;

    /// <summary>The change of log conductivity that is expected over the depth of the model.</summary>
    const double ExpectedChange = 0.7;

    public static double[] MsM(IReadOnlyList<Source> sources, VoxelGrid grid)
    {
        var layers = grid.Layers;
        var weights = Matrix<double>.Build.DenseOfRows(
            sources.Select(source => new Sensitivity(source.Pair, GroundProperty.Conductivity))
                .Select(kernel => Enumerable.Range(0, layers)
                    .Select(layer =>
                        kernel.Below(grid.TopMetres(layer)) - (layer + 1 < layers ? kernel.Below(grid.TopMetres(layer + 1)) : 0))));
        var levels = Vector<double>.Build.DenseOfEnumerable(sources.Select(source => source.Level));
        var steps = Matrix<double>.Build.Dense(layers - 1, layers, (row, column) => column == row + 1 ? 1
                : column == row ? -1
                : 0) * (Math.Sqrt(layers) / ExpectedChange);
        var roughness = steps.TransposeThisAndMultiply(steps);
        var typical = Math.Max(Robust.Median(levels), 0.1);
        var model = Vector<double>.Build.Dense(layers, Math.Log(typical));
        for (var iteration = 0; iteration < 30; iteration++)
        {
            // A channel far from the rest is taken to be badly zeroed, and its error grows.
            var residuals = levels - weights * model.PointwiseExp();
            var errors = residuals.Map(residual => Math.Max(Math.Max(RelativeError * typical, LeastErrorMsM), Math.Abs(residual) / 2));
            var jacobian = weights.MapIndexed((row, column, weight) => weight * Math.Exp(model[column]) / errors[row]);
            var normal = jacobian.TransposeThisAndMultiply(jacobian) + roughness + Matrix<double>.Build.DenseIdentity(layers);
            model += normal.Solve(jacobian.TransposeThisAndMultiply(residuals.PointwiseDivide(errors)) - roughness * model);
        }
        return [.. model.PointwiseExp().Take(grid.ShownLayers)];
    }
}
