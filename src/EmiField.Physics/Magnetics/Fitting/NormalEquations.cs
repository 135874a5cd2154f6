using System.Runtime.CompilerServices;

namespace EmiField.Physics.Magnetics.Fitting;

/// <summary>Linear least squares for a handful of unknowns, gathered a row at a time.</summary>
internal sealed class NormalEquations(int unknowns)
{
    readonly double[] matrix = new double[unknowns * unknowns];
    readonly double[] right = new double[unknowns];

    /// <summary>The weighted sum of the squared values.</summary>
    public double Energy { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> row, double value, double weight = 1)
    {
        for (var i = 0; i < right.Length; i++)
        {
            var weighted = row[i] * weight;
            var sums = matrix.AsSpan(i * unknowns, i + 1);
            for (var j = 0; j < sums.Length; j++)
                sums[j] += weighted * row[j];
            right[i] += weighted * value;
        }
        Energy += weight * value * value;
    }

    /// <summary>The unknowns; NaN if the rows do not determine them.</summary>
    public double[] Solve() => Divide(right);

    /// <summary>The weighted sum of squares that the solution leaves.</summary>
    public double Unexplained(double[] solution) => Math.Max(0, Energy - solution.Select((value, i) => value * right[i]).Sum());

    /// <summary>The variance of an unknown, for values of unit variance.</summary>
    public double Variance(int unknown)
    {
        var unit = new double[unknowns];
        unit[unknown] = 1;
        return Divide(unit)[unknown];
    }

    /// <summary>Cholesky's method, on the lower triangle.</summary>
    double[] Divide(double[] vector)
    {
        double[] factor = [.. matrix], result = [.. vector];
        for (var i = 0; i < unknowns; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = factor[i * unknowns + j];
                for (var k = 0; k < j; k++)
                    sum -= factor[i * unknowns + k] * factor[j * unknowns + k];
                factor[i * unknowns + j] = j < i ? sum / factor[j * unknowns + j] : sum > 0 ? Math.Sqrt(sum) : double.NaN;
                result[i] = j < i ? result[i] - factor[i * unknowns + j] * result[j] : result[i] / factor[i * unknowns + i];
            }
        }
        for (var i = unknowns - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < unknowns; j++)
                result[i] -= factor[j * unknowns + i] * result[j];
            result[i] /= factor[i * unknowns + i];
        }
        return result;
    }
}
