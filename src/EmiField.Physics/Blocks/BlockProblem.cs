using System.Numerics;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>Blocks as a least-squares problem, each alone and on a coarse mesh. What that leaves out is added as a constant.</summary>
internal sealed class BlockProblem : ILeastSquares
{
    /// <summary>Of an unknown, for its slope: well over the rounding of single precision.</summary>
    const double Step = 0.005;

    readonly AreaMaps maps;
    readonly LayerImages ground;
    readonly Block[] patterns;
    readonly double[] finenesses;
    readonly CancellationToken cancellation;
    readonly Complex[][] alone;
    readonly LevenbergMarquardt solver;
    double[] at;

    /// <param name="blocks">Where the search starts. They fix the meshes, so a new problem is due once they have changed much.</param>
    public BlockProblem(AreaMaps maps, LayerImages ground, Block[] blocks, double fineness, CancellationToken cancellation)
    {
        (this.maps, this.ground, this.cancellation, patterns, at) = (maps, ground, cancellation, blocks, BlockUnknowns.Pack(blocks));
        finenesses = [.. blocks.Select(block => MomentMethod.Affordable([block], ground, fineness, (int)(9 * fineness * fineness)))];
        alone = [.. blocks.Select(Response)];
        (Constant, solver) = (new Complex[maps.Readings.Length], new(at.Length, maps.Rows));
    }

    /// <summary>For each reading: the error of the coarse mesh, and whatever else is in the ground.</summary>
    public Complex[] Constant { get; set; }

    public Block[] Blocks => BlockUnknowns.Unpack(at);

    public Complex[] Anomalies => alone.Aggregate(Constant, (sum, block) => AreaMaps.Sum(sum, block));

    /// <returns>Whether it converged.</returns>
    public bool Minimise(Prior[] priors, int mostSteps)
    {
        double[] unknowns = [.. at];
        var converged = solver.Minimise(this, unknowns, priors, mostSteps);

        // The cost has a kink where a top meets a boundary, as under the topsoil it often does. There the rest would stall with it.
        Prior[] held = [.. priors.Select((prior, i) => IsTopAtBoundary(i, unknowns[i]) ? default : prior)];
        if (held.Count(prior => prior.Spread > 0) < priors.Count(prior => prior.Spread > 0))
        {
            solver.Minimise(this, unknowns, held, mostSteps);
            converged = solver.Minimise(this, unknowns, priors, mostSteps);
        }
        MoveTo(unknowns);
        return converged;

        bool IsTopAtBoundary(int unknown, double depth) => unknown % BlockUnknowns.PerBlock == (int)BlockValue.Top
            && Enumerable.Range(1, ground.Layers.Count - 1).Any(layer => Math.Abs(depth - ground.TopMetres(layer)) < 2 * Step);
    }

    /// <summary>One standard deviation of each value after <see cref="Minimise"/>; zero where it is held.</summary>
    public Block[] Deviations(Prior[] priors)
    {
        var deviations = new double[at.Length];
        solver.Deviations(priors, maps.Redundancy(Anomalies), deviations);
        return
        [
            .. Blocks.Zip(deviations.Chunk(BlockUnknowns.PerBlock), (block, own) =>
                BlockUnknowns.Make(value => BlockUnknowns.Deviation(value, block.Get(value), Widened(value, own[(int)value])))),
        ];

        // No number of readings averages out the method's own error, which goes into the contrasts and the thickness.
        static double Widened(BlockValue value, double deviation) =>
            deviation > 0 && value is BlockValue.Conductivity or BlockValue.Susceptibility or BlockValue.Thickness
                ? double.Hypot(deviation, AreaMaps.ModelError)
                : deviation;
    }

    public void Residuals(ReadOnlySpan<double> unknowns, Span<double> residuals)
    {
        MoveTo([.. unknowns]);
        var anomalies = Anomalies;
        maps.Weighted(map => map.Residuals(anomalies)).CopyTo(residuals);
    }

    public void Slopes(int unknown, Span<double> slopes)
    {
        double[] moved = [.. at];
        moved[unknown] += Step;
        var block = unknown / BlockUnknowns.PerBlock;
        var change = AreaMaps.Sum(Response(BlockUnknowns.Unpack(moved)[block], block), alone[block], -1);
        System.Numerics.Tensors.TensorPrimitives.Divide<double>(maps.Weighted(map => map.Modelled(change)), Step, slopes);
    }

    void MoveTo(double[] unknowns)
    {
        var (before, after) = (Blocks, BlockUnknowns.Unpack(unknowns));
        for (var i = 0; i < after.Length; i++)
            alone[i] = after[i] == before[i] ? alone[i] : Response(after[i], i);
        at = unknowns;
    }

    Complex[] Response(Block block, int index) =>
        maps.Method.Anomalies([block], ground, finenesses[index], [patterns[index]], cancellation);
}
