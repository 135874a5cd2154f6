using System.Numerics.Tensors;

namespace EmiField.Physics.Sounding;

/// <summary>Readings and a model of them, both in units of the readings' noise.</summary>
internal interface ILeastSquares
{
    /// <summary>Writes observed minus modelled.</summary>
    void Residuals(ReadOnlySpan<double> unknowns, Span<double> residuals);

    /// <summary>Writes the model's derivative by one unknown, at the point last given to <see cref="Residuals"/>.</summary>
    void Slopes(int unknown, Span<double> slopes);
}

/// <summary>What is expected of an unknown before the readings are seen. A spread of zero holds it where it starts.</summary>
internal readonly record struct Prior(double Centre, double Spread, double Least, double Most);

/// <summary>Damped least squares (Benech et al. 2016, eqs. 1 to 3). An instance owns its scratch space and serves one thread.</summary>
/// <remarks>
/// Two departures from the paper. The damping rises when a step fails, instead of following a fixed schedule. The distance from
/// the priors is part of the cost, so an unknown that the readings do not see stays put and gets a finite uncertainty.
/// </remarks>
internal sealed class LevenbergMarquardt(int unknownCount, int rowCount)
{
    const int MostRetries = 12;
    const int MostIdleSteps = 3;

    readonly int[] free = new int[unknownCount];
    readonly double[] trial = new double[unknownCount];
    readonly double[] residuals = new double[rowCount];
    readonly double[] slopes = new double[unknownCount * rowCount];
    readonly double[] normal = new double[unknownCount * unknownCount];
    readonly double[] gradient = new double[unknownCount];
    readonly double[] system = new double[2 * unknownCount * unknownCount];
    int count;

    /// <summary>The sum of the squared residuals and distances from the priors, at the result.</summary>
    public double Cost { get; private set; }

    /// <returns>Whether it converged: no step is left that lowers the cost by a share that matters.</returns>
    public bool Minimise(ILeastSquares problem, Span<double> unknowns, ReadOnlySpan<Prior> priors, int mostSteps)
    {
        count = 0;
        for (var i = 0; i < unknownCount; i++)
        {
            if (priors[i].Spread > 0)
                free[count++] = i;
        }
        Cost = CostAt(problem, unknowns, priors);
        var damping = double.NaN;
        for (int step = 0, idle = 0; double.IsFinite(Cost); step++)
        {
            var trace = Linearise(problem, unknowns, priors);
            var tolerance = 1e-3 + 2e-4 * Cost;
            if (idle == MostIdleSteps || Propose(unknowns, priors, 0) < tolerance)
                return true;
            if (step == mostSteps)
                return false;
            damping = step == 0 ? 1e-4 * trace / count : damping / 10;
            var before = Cost;
            for (var retry = 0; ; retry++, damping = Math.Max(5 * damping, 1e-9 * trace))
            {
                if (retry == MostRetries)
                    return true;
                Propose(unknowns, priors, damping);
                if (CostAt(problem, trial, priors) is var cost && cost < before)
                {
                    Cost = cost;
                    break;
                }
            }
            trial.CopyTo(unknowns);
            idle = before - Cost < tolerance ? idle + 1 : 0;
        }
        return false;
    }

    /// <summary>Writes the standard deviation of each unknown that was free in the last minimisation.</summary>
    /// <param name="noiseScale">How many times larger than stated the noise is taken to be.</param>
    public void Deviations(ReadOnlySpan<Prior> priors, double noiseScale, Span<double> deviations)
    {
        var width = 2 * count;
        for (var i = 0; i < count; i++)
        {
            for (var j = 0; j < count; j++)
            {
                system[i * width + count + j] = i == j ? 1 : 0;
                system[i * width + j] = normal[i * count + j] / (noiseScale * noiseScale) + (i == j ? 1 : 0);
            }
        }
        GaussElimination.Solve(system, count, count);
        for (var i = 0; i < count; i++)
            deviations[free[i]] = priors[free[i]].Spread * Math.Sqrt(system[i * width + count + i]);
    }

    double CostAt(ILeastSquares problem, ReadOnlySpan<double> unknowns, ReadOnlySpan<Prior> priors)
    {
        problem.Residuals(unknowns, residuals);
        var cost = TensorPrimitives.SumOfSquares<double>(residuals);
        foreach (var i in free.AsSpan(0, count))
        {
            var distance = (unknowns[i] - priors[i].Centre) / priors[i].Spread;
            cost += distance * distance;
        }
        return cost;
    }

    /// <summary>Forms both sides of eq. 3, with each unknown in units of its spread.</summary>
    /// <returns>The trace of the matrix.</returns>
    double Linearise(ILeastSquares problem, ReadOnlySpan<double> unknowns, ReadOnlySpan<Prior> priors)
    {
        double trace = count;
        for (var i = 0; i < count; i++)
        {
            var prior = priors[free[i]];
            var row = slopes.AsSpan(i * rowCount, rowCount);
            problem.Slopes(free[i], row);
            TensorPrimitives.Multiply(row, prior.Spread, row);
            for (var j = 0; j <= i; j++)
                normal[i * count + j] = normal[j * count + i] = TensorPrimitives.Dot<double>(row, slopes.AsSpan(j * rowCount, rowCount));
            gradient[i] = TensorPrimitives.Dot<double>(row, residuals) - (unknowns[free[i]] - prior.Centre) / prior.Spread;
            trace += normal[i * count + i];
        }
        return trace;
    }

    /// <summary>Solves eq. 3 for a trial point. An unknown that presses on its bound stays there.</summary>
    /// <returns>The step times the gradient: without damping, the fall in cost that is expected.</returns>
    double Propose(ReadOnlySpan<double> unknowns, ReadOnlySpan<Prior> priors, double damping)
    {
        var width = count + 1;
        for (var i = 0; i < count; i++)
        {
            var pressed = gradient[i] < 0 ? unknowns[free[i]] <= priors[free[i]].Least : unknowns[free[i]] >= priors[free[i]].Most;
            for (var j = 0; j < count; j++)
                system[i * width + j] = (pressed ? 0 : normal[i * count + j]) + (i == j ? 1 + damping : 0);
            system[i * width + count] = pressed ? 0 : gradient[i];
        }
        GaussElimination.Solve(system, count, 1);

        double fall = 0, longest = 1;
        for (var i = 0; i < count; i++)
        {
            fall += system[i * width + count] * gradient[i];
            longest = Math.Max(longest, Math.Abs(system[i * width + count]));
        }
        unknowns.CopyTo(trial);
        for (var i = 0; i < count; i++)
        {
            var prior = priors[free[i]];
            trial[free[i]] = Math.Clamp(trial[free[i]] + prior.Spread * system[i * width + count] / longest, prior.Least, prior.Most);
        }
        return fall;
    }
}
