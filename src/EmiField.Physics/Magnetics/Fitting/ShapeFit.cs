using System.Runtime.CompilerServices;

namespace EmiField.Physics.Magnetics.Fitting;

/// <summary>Writes what each unit amplitude adds to one reading, for a source of a given place and kind.</summary>
internal delegate void Basis(ReadOnlySpan<double> shape, int reading, Span<double> terms);

/// <summary>A least-squares fit that is linear in some amplitudes and not in a few shape parameters.</summary>
/// <param name="Errors">Standard errors of the shape parameters, if the residuals are independent.</param>
/// <param name="MeanSquare">Of the residuals.</param>
internal sealed record ShapeFit(double[] Shape, double[] Amplitudes, double[] Errors, double MeanSquare)
{
    const int MostSteps = 15;
    const double Settled = 4e-3;
    const double Nudge = 1e-4;

    /// <summary>Gauss-Newton steps, with the amplitudes solved anew after each. Null if the readings do not fix the shape.</summary>
    /// <param name="strides">The longest step allowed in each shape parameter.</param>
    public static ShapeFit? Of(ReadOnlySpan<double> values, Basis basis, int terms, double[] start, double[] strides)
    {
        var freedom = values.Length - terms - start.Length;
        if (freedom < terms)
            return null;
        var shape = start;
        var table = new double[values.Length * terms];
        var (amplitudes, misfit) = Project(values, basis, shape, table);
        for (var step = 1; double.IsFinite(misfit); step++)
        {
            var equations = Linearise(values, basis, shape, strides, amplitudes, table);
            var change = equations.Solve()[terms..];
            var longest = change.Max(Math.Abs);
            if (!double.IsFinite(change.Sum()))
                return null;
            var moved = false;
            for (var share = 1 / Math.Max(1, longest); !moved && step < MostSteps && share * longest > Settled; share /= 3)
            {
                double[] trial = [.. shape.Select((value, i) => value + share * change[i] * strides[i])];
                var result = Project(values, basis, trial, table);
                if (moved = result.Misfit < misfit)
                    (shape, (amplitudes, misfit)) = (trial, result);
            }
            if (!moved)
            {
                double[] errors = [.. strides.Select((stride, i) => stride * Math.Sqrt(equations.Variance(terms + i) * misfit / freedom))];
                return new(shape, amplitudes, errors, misfit / freedom);
            }
        }
        return null;
    }

    /// <summary>The best amplitudes for one shape. Its terms are left in the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static (double[] Amplitudes, double Misfit) Project(ReadOnlySpan<double> values, Basis basis, double[] shape, double[] table)
    {
        var terms = table.Length / values.Length;
        var equations = new NormalEquations(terms);
        for (var i = 0; i < values.Length; i++)
        {
            var row = table.AsSpan(i * terms, terms);
            basis(shape, i, row);
            equations.Add(row, values[i]);
        }
        var amplitudes = equations.Solve();
        return (amplitudes, equations.Unexplained(amplitudes));
    }

    /// <summary>Equations for the amplitudes, then for the change of shape in strides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static NormalEquations Linearise(
        ReadOnlySpan<double> values, Basis basis, double[] shape, double[] strides, double[] amplitudes, double[] table)
    {
        var terms = amplitudes.Length;
        var equations = new NormalEquations(terms + shape.Length);
        double[] row = new double[terms + shape.Length], nudged = [.. shape], other = new double[terms];
        for (var i = 0; i < values.Length; i++)
        {
            table.AsSpan(i * terms, terms).CopyTo(row);
            for (var p = 0; p < shape.Length; p++)
            {
                nudged[p] += Nudge * strides[p];
                basis(nudged, i, other);
                nudged[p] = shape[p];
                double change = 0;
                for (var term = 0; term < terms; term++)
                    change += amplitudes[term] * (other[term] - row[term]);
                row[terms + p] = change / Nudge;
            }
            equations.Add(row, values[i]);
        }
        return equations;
    }
}
