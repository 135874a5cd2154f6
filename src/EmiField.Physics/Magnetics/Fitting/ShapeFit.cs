using System.Numerics.Tensors;

namespace EmiField.Physics.Magnetics.Fitting;

/// <summary>Writes what each unit amplitude adds to every reading, for a source of a given place and kind.</summary>
internal delegate void Basis(double[] shape, double[][] terms);

/// <summary>A least-squares fit that is linear in some amplitudes and not in a few shape parameters.</summary>
/// <param name="Amplitudes">Of the source's terms, then of the background's.</param>
/// <param name="Errors">Standard errors of the shape parameters, if the residuals are independent.</param>
/// <param name="MeanSquare">Of the residuals.</param>
internal sealed record ShapeFit(double[] Shape, double[] Amplitudes, double[] Errors, double MeanSquare)
{
    const int MostSteps = 20;
    const double Settled = 4e-3;

    /// <summary>In strides, for a slope: well over the rounding of single precision.</summary>
    const double Nudge = 1e-3;

    /// <summary>Keeps a step finite where the readings cannot tell two shape parameters apart.</summary>
    const double Damping = 1e-6;

    /// <summary>Gauss-Newton steps, with the amplitudes solved anew after each. Null if the readings do not fix the shape.</summary>
    /// <param name="background">Terms that do not depend on the shape.</param>
    /// <param name="strides">The longest step allowed in each shape parameter.</param>
    public static ShapeFit? Of(double[] values, Basis basis, int sourceTerms, double[][] background, double[] start, double[] strides)
    {
        var terms = sourceTerms + background.Length;
        var freedom = values.Length - terms - start.Length;
        if (freedom < terms)
            return null;
        double[][] linear = [.. Columns(sourceTerms), .. background], nudged = Columns(sourceTerms), slopes = Columns(start.Length);
        var shape = start;
        var (amplitudes, misfit) = Project(shape);
        for (var step = 1; double.IsFinite(misfit); step++)
        {
            var equations = Linearise();
            var change = equations.Solve()[terms..];
            var longest = change.Max(Math.Abs);
            if (!double.IsFinite(change.Sum()))
                return null;
            var moved = false;
            for (var share = 1 / Math.Max(1, longest); !moved && step < MostSteps && share * longest > Settled; share /= 3)
            {
                double[] trial = [.. shape.Select((value, i) => value + share * change[i] * strides[i])];
                var result = Project(trial);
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

        double[][] Columns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[values.Length])];

        // The best amplitudes for one shape, whose terms are left in place.
        (double[] Amplitudes, double Misfit) Project(double[] at)
        {
            basis(at, linear);
            var equations = NormalEquations.Of(linear, values);
            var solution = equations.Solve();
            return (solution, equations.Unexplained(solution));
        }

        // Equations for the amplitudes, then for the change of shape in strides.
        NormalEquations Linearise()
        {
            for (var p = 0; p < shape.Length; p++)
            {
                double[] at = [.. shape];
                at[p] += Nudge * strides[p];
                basis(at, nudged);
                Array.Clear(slopes[p]);
                for (var term = 0; term < sourceTerms; term++)
                {
                    TensorPrimitives.Subtract<double>(nudged[term], linear[term], nudged[term]);
                    TensorPrimitives.MultiplyAdd<double>(nudged[term], amplitudes[term] / Nudge, slopes[p], slopes[p]);
                }
            }
            var equations = NormalEquations.Of([.. linear, .. slopes], values);
            equations.Damp(terms, Damping);
            return equations;
        }
    }
}
