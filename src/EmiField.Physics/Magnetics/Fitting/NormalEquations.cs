using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EmiField.Physics.Magnetics.Fitting;

/// <summary>Linear least squares for a handful of unknowns.</summary>
internal sealed class NormalEquations(int unknowns)
{
    readonly double[] matrix = new double[unknowns * unknowns];
    readonly double[] right = new double[unknowns];

    /// <summary>The weighted sum of the squared values.</summary>
    public double Energy { get; private set; }

    /// <summary>All the rows at once, given as a column for each unknown.</summary>
    public static NormalEquations Of(double[][] columns, double[] values)
    {
        var equations = new NormalEquations(columns.Length) { Energy = TensorPrimitives.Dot<double>(values, values) };
        for (var i = 0; i < columns.Length; i++)
        {
            for (var j = 0; j <= i; j++)
                equations.matrix[i * columns.Length + j] = TensorPrimitives.Dot<double>(columns[i], columns[j]);
            equations.right[i] = TensorPrimitives.Dot<double>(columns[i], values);
        }
        return equations;
    }

    /// <summary>Draws the unknowns from one onwards towards zero, by a share of their own weight.</summary>
    public void Damp(int first, double share)
    {
        for (var i = first; i < unknowns; i++)
            matrix[i * unknowns + i] *= 1 + share;
    }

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
