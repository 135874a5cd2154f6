using System.Numerics;
using System.Numerics.Tensors;
using EmiField.Physics.Coils;

namespace EmiField.Physics.Blocks;

/// <summary>One component of one channel over an area.</summary>
/// <remarks>
/// The paper subtracts the background's response. Here a level and a tilt are fitted with the blocks instead, by taking the best plane
/// out of readings and model alike. An instrument's zero, slow drift and a regional trend then do no harm.
/// </remarks>
internal sealed class ReadingMap
{
    readonly List<double[]> plane = [];

    /// <param name="members">Its places in the list of all readings.</param>
    public ReadingMap(IReadOnlyList<BlockReading> readings, int[] members, bool isInPhase)
    {
        (Members, IsInPhase, Pair) = (members, isInPhase, readings[members[0]].Pair);
        Places = [.. members.Select(i => new Point(readings[i].XMetres, readings[i].YMetres, 0))];
        Observed = [.. members.Select(i => isInPhase ? readings[i].InPhase : readings[i].Quadrature)];
        Noise = members.Average(i => isInPhase ? readings[i].InPhaseNoise : readings[i].QuadratureNoise);
        foreach (var term in new Func<Point, double>[] { _ => 1, at => at.X - Places[0].X, at => at.Y - Places[0].Y })
        {
            // A single line has no tilt across it.
            var values = Flatten([.. Places.Select(term)]);
            if (Rms(values) > 0.01 && TensorPrimitives.Norm<double>(values) is var norm)
                plane.Add([.. values.Select(value => value / norm)]);
        }
        Anomaly = Flatten([.. Observed]);
    }

    public CoilPair Pair { get; }

    public bool IsInPhase { get; }

    public int[] Members { get; }

    public Point[] Places { get; }

    public double[] Observed { get; }

    /// <summary>The readings less their plane.</summary>
    public double[] Anomaly { get; }

    public double Noise { get; }

    public static double Rms(double[] values) => Math.Sqrt(TensorPrimitives.SumOfSquares<double>(values) / values.Length);

    /// <summary>Its part of the blocks' responses at all readings, less that part's plane.</summary>
    public double[] Modelled(Complex[] anomalies)
    {
        var values = new double[Members.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = IsInPhase ? anomalies[Members[i]].Real : anomalies[Members[i]].Imaginary;
        return Flatten(values);
    }

    public double[] Residuals(Complex[] anomalies)
    {
        var values = Modelled(anomalies);
        TensorPrimitives.Subtract<double>(Anomaly, values, values);
        return values;
    }

    double[] Flatten(double[] values)
    {
        foreach (var term in plane)
            TensorPrimitives.MultiplyAdd<double>(term, -TensorPrimitives.Dot<double>(term, values), values, values);
        return values;
    }
}
