using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>Where lines of extrema meet when they are drawn on below the sensor (Saracco et al. 2007, fig. 2).</summary>
/// <param name="DistanceMetres">Of the apex, below the lower sensor. On a scalogram it lies at minus this scale.</param>
/// <param name="Misfit">How far the data are from a true cone, as a share; zero for a lone, homogeneous source.</param>
internal sealed record Cone(double XMetres, double YMetres, double DistanceMetres, double Misfit)
{
    /// <summary>Fits x = x0 + s (a + z), with a slope s for each line. Null if there are not two lines that cross.</summary>
    public static Cone? Through(IReadOnlyList<ExtremaLine> lines)
    {
        if (lines.Count < 2)
            return null;
        var apex = new NormalEquations(2);
        foreach (var line in lines)
        {
            var straight = new NormalEquations(2);
            foreach (var point in line.Points)
                straight.Add([1, point.ScaleMetres], point.XMetres, point.Weight);
            var fit = straight.Solve();
            apex.Add([1, fit[1]], fit[0], 1 / straight.Variance(0));
        }
        return apex.Solve() is [var x, var distance] && double.IsFinite(distance) ? new(x, 0, distance, Wander(lines, x, distance)) : null;
    }

    /// <summary>How far lines stray, in radians about. Seen from the true apex, all the points of a line lie in one direction.</summary>
    public static double Wander(IReadOnlyList<ExtremaLine> lines, double xMetres, double distanceMetres)
    {
        double sum = 0, weights = 0;
        foreach (var line in lines)
        {
            var slope = new NormalEquations(1);
            foreach (var (x, scale, weight) in line.Points)
            {
                slope.Add([1], (x - xMetres) / (scale + Math.Abs(distanceMetres)), weight);
                weights += weight;
            }
            sum += slope.Unexplained(slope.Solve());
        }
        return Math.Sqrt(sum / weights);
    }

    /// <summary>The structural index N, from the slope beta = -(N + gamma) of log(|W| / a^gamma) against log(a + z) (eq. 8).</summary>
    /// <param name="ridge">The modulus of the coefficients along a line through the apex.</param>
    public static double StructuralIndex(IEnumerable<(double ScaleMetres, double Modulus)> ridge, double distanceMetres)
    {
        var line = new NormalEquations(2);
        foreach (var (scale, modulus) in ridge)
            line.Add([1, Math.Log(scale + distanceMetres)], Math.Log(modulus / Math.Pow(scale, PoissonWavelet.Order)));
        return -line.Solve()[1] - PoissonWavelet.Order;
    }
}
