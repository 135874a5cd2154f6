using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;
using EmiField.Processing.Gridding;

namespace EmiField.Processing.Inverting;

/// <summary>Inverts one window at a time and keeps the tile in its middle (overlap-save). An instance serves one thread.</summary>
/// <param name="plough">Takes plough marks out of the readings first, if given.</param>
internal sealed class TileInverter(Window window, VoxelGrid grid, PloughFilter? plough)
{
    const int MostSteps = 60;
    const double EnoughPerSample = 1e-4;

    /// <summary>A reading this many errors from the model loses weight, so that one wild value cannot shape a volume.</summary>
    const float OutlierErrors = 5;

    readonly Infill infill = new(window.Size);
    readonly float[] map = new float[window.Size * window.Size];
    readonly Dictionary<int, DirectSolver> directSolvers = [];
    ReadingSolver? readingSolver;
    SharpSolver? sharpSolver;

    /// <summary>The samples of the last solve, with their modelled values if it was a fit.</summary>
    public ViewSorter Sorted { get; } = new(window);

    ReadingSolver Solver => readingSolver ??= new(window.Size, grid.Layers);

    /// <summary>A solve stops when chi-squared could fall by no more than this.</summary>
    double Enough => EnoughPerSample * Sorted.Samples.Sum(set => set.Count);

    /// <summary>The paper's solve: maps by interpolation, through the plan's filter. Writes contrasts in SI.</summary>
    public void Direct(VolumePlan plan, IReadOnlyList<TileIndex> indexes, Memory<float> volume)
    {
        Sorted.SortIntoMaps(plan, indexes);
        RemovePloughMarks();
        var (keys, samples) = (Sorted.Keys, Sorted.Samples);
        if (!directSolvers.TryGetValue(keys.Count, out var solver))
            directSolvers[keys.Count] = solver = new(window.Size, window.Size, keys.Count);
        for (var view = 0; view < keys.Count; view++)
        {
            // Where a channel has been walked only one way so far, that map stands in for the other.
            var twin = view > 0 && keys[view - 1].Source == keys[view].Source ? view - 1
                : view + 1 < keys.Count && keys[view + 1].Source == keys[view].Source ? view + 1 : view;
            infill.Grid(samples[samples[view].Count > 0 ? view : twin].Span, map);
            solver.SetMap(view, map);
        }
        solver.Solve(plan.Filter ?? throw new InvalidOperationException("The plan has no filter yet."), volume, window.Halo);
    }

    /// <summary>Sorts the window's readings by heading, ready for <see cref="Fit"/>. False if there are none.</summary>
    public bool Load(VolumePlan plan, IReadOnlyList<TileIndex> indexes, Func<Source, int, bool>? heldOut = null)
    {
        Sorted.SortByHeading(plan, indexes, heldOut);
        RemovePloughMarks();
        return Sorted.Keys.Count > 0;
    }

    /// <summary>Fits a smooth model to the loaded readings, starting from the direct solution.</summary>
    /// <param name="effort">One for a result, and less for a trial.</param>
    public void Fit(VolumePlan plan, double effort = 1)
    {
        var (keys, samples) = (Sorted.Keys, Sorted.Samples);
        Solver.Load(
            [.. keys.Select((key, view) => plan.View(key.Source, key.Axis, key.Reversed, Density(plan, key.Source, samples[view].Count)))],
            samples);
        Solver.Weigh(plan.Smoothness.Times(plan.Lambda));
        Reweigh(plan, float.PositiveInfinity);
        Solver.StartFrom((set, target) => infill.Grid(set.Span, target));
        Solver.UpdateModel();
        var enough = Enough / (effort * effort);
        var (steps, outliers) = ((int)(MostSteps * effort), true);
        for (var round = 0; round < 3 && outliers; round++)
        {
            Solver.Iterate(round == 0 ? steps : steps / 2, enough);
            Solver.UpdateModel();
            outliers = Reweigh(plan, OutlierErrors) > enough;
        }

        Solver.Predict();
    }

    /// <summary>Writes the fitted model's contrasts, in SI.</summary>
    public void WriteSmooth(Span<float> volume)
    {
        for (var layer = 0; layer < grid.ShownLayers; layer++)
            Solver.Fft.Inverse(Solver.Layer(layer), volume[(layer * SurveyGrid.TileCells)..], window.Halo);
    }

    /// <summary>Sharpens the fitted model, and writes its contrasts.</summary>
    public void WriteSharp(VolumePlan plan, ContrastSign sign, Span<float> volume)
    {
        sharpSolver ??= new(Solver, grid);
        sharpSolver.Sharpen(plan.Smoothness, plan.Lambda, sign, Enough);
        for (var layer = 0; layer < grid.ShownLayers; layer++)
            window.Crop(sharpSolver.Layer(layer), volume[(layer * SurveyGrid.TileCells)..]);
    }

    /// <summary>A view's readings in a cell, as its share of its source's. It only steers the preconditioner.</summary>
    double Density(VolumePlan plan, int source, int count)
    {
        var all = Sorted.Keys.Zip(Sorted.Samples).Where(view => view.First.Source == source).Sum(view => view.Second.Count);
        return plan.Sources[source].Density * Math.Max(0.2, (double)count / all);
    }

    /// <returns>By how much chi-squared was lowered.</returns>
    double Reweigh(VolumePlan plan, float errors)
    {
        var relief = 0.0;
        for (var view = 0; view < Sorted.Keys.Count; view++)
        {
            var weight = plan.Weight(Sorted.Keys[view].Source);
            foreach (ref var sample in Sorted.Samples[view].Span)
            {
                if (sample.Weight == 0)
                    continue;
                var square = (sample.Value - sample.Modelled) * (sample.Value - sample.Modelled);
                var lowered = Math.Min(weight, errors * errors / square);
                relief += Math.Max(0, sample.Weight - lowered) * square;
                sample.Weight = lowered;
            }
        }
        return relief;
    }

    void RemovePloughMarks()
    {
        foreach (var set in Sorted.Samples)
            plough?.Clean(set, infill, map);
    }
}
