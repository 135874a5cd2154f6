using EmiField.Physics.Layered;

namespace EmiField.Physics.Blocks;

/// <summary>How a targeted fit ended, from best to worst. The last three have no blocks.</summary>
internal enum BlockFitStatus
{
    Converged,

    /// <summary>The blocks fit, but the readings leave some of their values open.</summary>
    Unresolved,

    /// <summary>The best blocks leave most of the anomaly unexplained.</summary>
    PoorFit,
    NotConverged,
    NoAnomaly,
    NoBackground,
    TooFewReadings,
}

/// <param name="Deviations">One standard deviation of each value, in its unit; zero where it is held.</param>
/// <param name="Unresolved">The values that the readings do not settle.</param>
/// <param name="LeavesArea">Whether an end lies beyond the readings, so that its length is only a least one.</param>
internal sealed record FittedBlock(Block Block, Block Deviations, BlockValue[] Unresolved, bool LeavesArea = false);

/// <summary>The root mean square of a map's residuals, in three measures.</summary>
/// <param name="RelativeRms">Over that of the readings, as in the paper. The in-phase is taken without its induction.</param>
/// <param name="Unexplained">Over that of the anomaly.</param>
/// <param name="Misfit">Over the noise.</param>
internal sealed record FitError(double RelativeRms, double Unexplained, double Misfit)
{
    /// <summary>Whether the residuals are little more than noise.</summary>
    public bool IsQuiet() => Misfit <= 1.5;

    /// <summary>Whether there is an anomaly over the noise, and less than half of it is left.</summary>
    public bool IsExplained() => Misfit / Unexplained is > 1.1 and var size && Misfit * Misfit - 1 <= (size * size - 1) / 4;

    /// <summary>Of several maps together, each in units of its noise. Null for none.</summary>
    public static FitError? Of(IEnumerable<FitError> maps)
    {
        if (maps.ToList() is not { Count: > 0 } all)
            return null;
        var misfit = Rms(error => error.Misfit);
        return new(
            Rms(error => error.RelativeRms),
            misfit / Rms(error => error.Unexplained > 0 ? error.Misfit / error.Unexplained : 0),
            misfit);

        double Rms(Func<FitError, double> value) => ReadingMap.Rms([.. all.Select(value)]);
    }
}

/// <summary>One map under the joint fit, and what it gives alone.</summary>
/// <param name="Fitted">The readings that the blocks and the map's plane predict.</param>
/// <param name="Alone">The contrast that this map sees and the thickness, fitted again to it alone (the paper's table 1).</param>
internal sealed record MapFit(
    ReadingMap Map,
    double[] Fitted,
    FitError Error,
    FittedBlock[] Alone,
    FitError AloneError,
    bool AloneConverged);

internal sealed record BlockFit(BlockFitStatus Status, FittedBlock[] Blocks, Layer[] Background, MapFit[] Maps)
{
    public FitError? Together(bool inPhase) => FitError.Of(Maps.Where(map => map.Map.IsInPhase == inPhase).Select(map => map.Error));
}
