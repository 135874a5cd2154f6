using System.Runtime.CompilerServices;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The apex of the cone round a peak of a map's modulus.</summary>
/// <remarks>
/// On a map the extrema form sheets, not a few lines. They converge on (x0, y0, -z) just when the coefficients are homogeneous
/// about it (Saracco et al. 2007, eq. 8), which is Euler's (x - x0) Fx + (y - y0) Fy + (a + z) Fa = -(N + 1) F. That is linear in
/// the apex and N, and is solved over the cone at three scales. Each scale has a constant for the neighbours' field.
/// </remarks>
/// <param name="Roundness">The least over the greatest power of the horizontal gradient, by direction: 0 for an endless body.</param>
/// <param name="Across">The direction of the greatest.</param>
internal sealed record MapCone(Cone Cone, double Index, double Roundness, Xyz Across)
{
    public const int Levels = 3;

    const double RadiusInScales = 1.5;
    const int StepsInRadius = 6;

    public bool IsLinear => Roundness < 0.1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MapCone Round(MapTransform transform, MapPeak peak, ReadOnlySpan<bool> covered)
    {
        var (size, cellMetres) = (transform.Size, transform.CellMetres);
        var first = Math.Clamp(peak.Level - 1, 0, transform.Scales.Length - Levels);
        var equations = new NormalEquations(4 + Levels);
        Span<double> terms = stackalloc double[4 + Levels];
        double xx = 0, xy = 0, yy = 0;
        for (var level = 0; level < Levels; level++)
        {
            var scale = transform.Scales[first + level];
            var radius = RadiusInScales * (scale.Metres + transform.Scales[peak.Level].Metres) / 2 / cellMetres;
            var stride = Math.Max(1, (int)(radius / StepsInRadius));
            var reach = (int)(radius / stride) * stride;
            terms.Clear();
            terms[4 + level] = 1;
            for (var dy = -reach; dy <= reach; dy += stride)
            {
                for (var dx = -reach; dx <= reach; dx += stride)
                {
                    int column = peak.Column + dx, row = peak.Row + dy, cell = row * size + column;
                    var weight = 1 - (dx * dx + dy * dy) / (radius * radius);
                    if (weight <= 0 || (uint)column >= size || (uint)row >= size || !covered[cell])
                        continue;
                    double fx = scale.AlongX[cell], fy = scale.AlongY[cell], down = scale.Downward[cell];
                    (terms[0], terms[1], terms[2], terms[3]) = (fx, fy, down, -scale.Metres * scale.Field[cell]);
                    equations.Add(terms, (dx * fx + dy * fy) * cellMetres - scale.Metres * down, weight);
                    (xx, xy, yy) = (xx + weight * fx * fx, xy + weight * fx * fy, yy + weight * fy * fy);
                }
            }
        }

        // Along an endless body any apex will do, so it is drawn lightly towards the peak.
        var (sine, cosine) = Math.SinCos(Math.Atan2(2 * xy, xx - yy) / 2);
        terms.Clear();
        (terms[0], terms[1]) = (-sine, cosine);
        equations.Add(terms, 0, 0.01 * (xx + yy));

        var solution = equations.Solve();
        var misfit = Math.Sqrt(equations.Unexplained(solution) / (xx + yy)) / Math.Abs(solution[2] + transform.Scales[peak.Level].Metres);
        var spread = double.Hypot(xx - yy, 2 * xy);
        var cone = new Cone(peak.Column * cellMetres + solution[0], peak.Row * cellMetres + solution[1], solution[2], misfit);
        return new(cone, solution[3] - 1, (xx + yy - spread) / (xx + yy + spread), new(cosine, sine, 0));
    }
}
