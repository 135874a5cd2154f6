namespace EmiField.Physics.Magnetics.Fitting;

/// <summary>How much readings vary: by noise, and by what is left of them above a regional level.</summary>
/// <param name="MeanSquare">About the best plane.</param>
/// <param name="Range">From the lowest to the highest, about that plane.</param>
internal readonly record struct Scatter(double MeanSquare, double Range)
{
    /// <summary>The standard deviation of white noise, from the median second difference of readings in walking order.</summary>
    public static double Noise(ReadOnlySpan<double> values)
    {
        if (values.Length < 3)
            return 0;
        var bends = new double[values.Length - 2];
        for (var i = 0; i < bends.Length; i++)
            bends[i] = Math.Abs(values[i] - 2 * values[i + 1] + values[i + 2]);
        Array.Sort(bends);

        // A second difference has six times the variance, and the median size of a normal variable is 0.6745 deviations.
        return bends[bends.Length / 2] / (0.6745 * Math.Sqrt(6));
    }

    /// <param name="y">Empty for a profile, whose plane is a straight line.</param>
    public static Scatter AboutPlane(ReadOnlySpan<double> values, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var equations = new NormalEquations(y.IsEmpty ? 2 : 3);
        for (var i = 0; i < values.Length; i++)
            equations.Add([1, x[i] - x[0], y.IsEmpty ? 0 : y[i] - y[0]], values[i]);
        var plane = equations.Solve();
        double lowest = 0, highest = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var rest = values[i] - plane[0] - plane[1] * (x[i] - x[0]) - (y.IsEmpty ? 0 : plane[2] * (y[i] - y[0]));
            (lowest, highest) = (Math.Min(lowest, rest), Math.Max(highest, rest));
        }
        return double.IsFinite(plane[0]) ? new(equations.Unexplained(plane) / values.Length, highest - lowest) : default;
    }

    /// <summary>The share of the anomaly's RMS that a fit leaves, with the noise taken out of both.</summary>
    public double Misfit(ShapeFit fit, double noise) =>
        Math.Sqrt(Math.Max(0, fit.MeanSquare - noise * noise) / Math.Max(1e-12, MeanSquare - noise * noise));
}
