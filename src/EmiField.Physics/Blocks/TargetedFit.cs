using System.Numerics;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>Fits blocks to the readings of a small area (Benech et al. 2016, the 3D step).</summary>
/// <remarks>
/// The steps are taken on a coarse mesh. Between rounds the fine mesh is solved once, and its difference from the coarse one is added to
/// the model (defect correction), so the result is that of the fine mesh. The paper fits the quadrature and then the in-phase. Here they
/// are fitted together, as the in-phase usually draws the outline better.
/// </remarks>
internal sealed class TargetedFit
{
    const int MostSearchReadings = 1000;
    const int MostReadings = 5000;
    const int ReadingsPerUnknown = 3;
    const double CoarseFineness = 5;

    /// <summary>For blocks that fit poorly, and for the fits that only ask how far the blocks would move from the result.</summary>
    const double NearbyFineness = 3.5;
    const int MostPanels = 900;
    const int MostRounds = 8;
    const int StepsInARound = 12;

    /// <summary>The background is taken again, with the blocks removed, in so many rounds.</summary>
    const int BackgroundRounds = 2;

    /// <summary>The least fall of chi-squared that counts as an anomaly. A block fitted to pure noise gains about half of it.</summary>
    const double LeastGain = 50;

    readonly AreaMaps maps;
    readonly IReadOnlyList<KnownBlock> known;
    readonly CancellationToken cancellation;
    LayerImages ground;
    Layer[] flatter;

    TargetedFit(AreaMaps maps, AreaBackground background, IReadOnlyList<KnownBlock> known, CancellationToken cancellation) =>
        (this.maps, ground, flatter, this.known, this.cancellation) = (
            maps, new(background.Layers), background.Flatter, known, cancellation);

    /// <param name="layers">What is known of the ground round the blocks.</param>
    /// <param name="known">One for each block to fit.</param>
    /// <param name="progress">Told the share that is done.</param>
    public static BlockFit Of(
        IReadOnlyList<BlockReading> readings,
        IReadOnlyList<LayerSetting> layers,
        IReadOnlyList<KnownBlock> known,
        Action<double> progress,
        CancellationToken cancellation)
    {
        var unknowns = known.Sum(block => BlockUnknowns.All.Count(block.IsFree));
        var maps = readings.Count == 0 ? null : AreaMaps.Thinned(readings, MostReadings);
        if (maps is not { Maps.Length: > 0 } || maps.Maps.Max(map => map.Members.Length) < ReadingsPerUnknown * unknowns)
            return new(BlockFitStatus.TooFewReadings, [], [], []);
        if (AreaBackground.Of(maps.Readings, new Complex[maps.Readings.Length], layers) is not { } background)
            return new(BlockFitStatus.NoBackground, [], [], []);
        var fit = new TargetedFit(maps, background, known, cancellation);
        var few = AreaMaps.Thinned(readings, MostSearchReadings * known.Count) is { Maps.Length: > 0 } thinned ? thinned : maps;
        return fit.Refine(new BlockSearch(few, fit.ground, cancellation).Find(known, share => progress(0.4 * share)), layers, progress);
    }

    BlockFit Refine(Block[] blocks, IReadOnlyList<LayerSetting> layers, Action<double> progress)
    {
        Prior[] priors = [.. blocks.SelectMany((block, i) => BlockUnknowns.Priors(block, maps, known[i].IsFree))];
        var anomalies = new BlockProblem(maps, ground, blocks, CoarseFineness, cancellation).Anomalies;
        maps.Reweigh(anomalies);
        if (!(maps.Cost(new Complex[anomalies.Length]) - maps.Cost(anomalies) > LeastGain))
            return new(BlockFitStatus.NoAnomaly, [], [.. ground.Layers], []);

        for (var round = 0; ; round++)
        {
            progress(0.9 - 0.5 * Math.Pow(0.7, round));
            if (round < BackgroundRounds && AreaBackground.Of(maps.Readings, anomalies, layers) is { } background)
                (ground, flatter) = (new(background.Layers), background.Flatter);

            // While the background is still moving, or the blocks explain little, the fine mesh would be wasted.
            var wasPoor = IsPoor(anomalies);
            var problem = new BlockProblem(maps, ground, blocks, wasPoor ? NearbyFineness : CoarseFineness, cancellation);
            if (round > 0 && !wasPoor)
                problem.Constant = AreaMaps.Sum(Exact(blocks), problem.Anomalies, -1);
            var before = maps.Cost(problem.Anomalies);
            var converged = problem.Minimise(priors, wasPoor ? StepsInARound / 2 : StepsInARound);
            (blocks, anomalies) = (problem.Blocks, problem.Anomalies);
            converged &= round >= BackgroundRounds && !wasPoor && before - maps.Cost(anomalies) < 2 + 0.002 * maps.Rows;
            if (converged || round == MostRounds || (round > 0 && wasPoor && IsPoor(anomalies)))
                return Judge(problem, priors, converged);
            maps.Reweigh(anomalies);
        }
    }

    /// <summary>Each block on the fine mesh, plus what they do to each other on the finest mesh that is affordable for all.</summary>
    Complex[] Exact(Block[] blocks)
    {
        var sum = blocks.Select(block => Response([block], Finest([block]))).Aggregate((first, second) => AreaMaps.Sum(first, second));

        // Contrasts add where blocks overlap, which could make a conductivity negative. Such blocks are taken one by one.
        if (blocks.Length == 1 || blocks.Where((block, i) => blocks.Take(i).Any(block.Overlaps)).Any())
            return sum;
        var fineness = Finest(blocks);
        return blocks.Aggregate(AreaMaps.Sum(sum, Response(blocks, fineness)), (all, one) =>
            AreaMaps.Sum(all, Response([one], fineness), -1));

        double Finest(Block[] some) => MomentMethod.Affordable(some, ground, MomentMethod.Fine, MostPanels);

        Complex[] Response(Block[] some, double fineness) => maps.Method.Anomalies(some, ground, fineness, null, cancellation);
    }

    static bool Fits(FitError? error) => error is not null && (error.IsQuiet() || error.IsExplained());

    /// <summary>Whether a component is left well over its noise, and neither has an anomaly that the blocks explain.</summary>
    bool IsPoor(Complex[] anomalies)
    {
        FitError[] both =
        [
            .. maps.Maps.GroupBy(
                map => map.IsInPhase,
                (_, same) => FitError.Of(same.Select(map => ErrorOf(map, map.Residuals(anomalies))))!),
        ];
        return !both.Any(error => error.IsExplained()) && !both.All(Fits);
    }

    BlockFit Judge(BlockProblem problem, Prior[] priors, bool converged)
    {
        var (blocks, anomalies) = (problem.Blocks, problem.Anomalies);
        var fit = new BlockFit(default, [], [.. ground.Layers], [.. maps.Maps.Select(map => FitOf(map, blocks, anomalies))]);
        FitError? quadrature = fit.Together(inPhase: false), inPhase = fit.Together(inPhase: true);
        var fitted = Verdicts(problem, priors, InFlatterGround(problem, priors), value =>
            (value == BlockValue.Conductivity && !Fits(quadrature)) || (value == BlockValue.Susceptibility && !Fits(inPhase)));
        var status = IsPoor(anomalies) ? BlockFitStatus.PoorFit
            : !converged ? BlockFitStatus.NotConverged
            : fitted.Any(block => block.Unresolved.Length > 0) ? BlockFitStatus.Unresolved
            : BlockFitStatus.Converged;
        return fit with { Status = status, Blocks = [.. fitted.Zip(known, BlockVerdict.Tidied)] };

        MapFit FitOf(ReadingMap map, Block[] joint, Complex[] modelled)
        {
            var own = new AreaMaps([.. map.Members.Select(i => maps.Readings[i]).Select(reading =>
                map.IsInPhase ? reading with { Quadrature = double.NaN } : reading with { InPhase = double.NaN })]);
            Complex[] start = [.. map.Members.Select(i => modelled[i])];
            var alone = new BlockProblem(own, ground, joint, NearbyFineness, cancellation);
            alone.Constant = AreaMaps.Sum(start, alone.Anomalies, -1);
            own.Reweigh(start);
            var contrast = map.IsInPhase ? BlockValue.Susceptibility : BlockValue.Conductivity;
            Prior[] free =
            [
                .. joint.SelectMany((block, i) =>
                    BlockUnknowns.Priors(block, maps, value =>
                        (value == contrast || value == BlockValue.Thickness) && known[i].IsFree(value))),
            ];
            var settled = alone.Minimise(free, StepsInARound);
            var residuals = map.Residuals(modelled);
            return new(
                map,
                [.. map.Observed.Zip(residuals, (observed, residual) => observed - residual)],
                ErrorOf(map, residuals),
                Verdicts(alone, free, alone.Blocks, _ => false),
                ErrorOf(map, own.Maps[0].Residuals(alone.Anomalies)),
                settled);
        }
    }

    /// <summary>The blocks in the rival background. Soundings fix layers poorly, and the charges depend on them.</summary>
    Block[] InFlatterGround(BlockProblem problem, Prior[] priors)
    {
        const int steps = 3;
        var ratios = flatter.Zip(ground.Layers, (rival, own) => rival.ConductivitySiemensPerMetre / own.ConductivitySiemensPerMetre);
        if (ratios.All(ratio => Math.Abs(ratio - 1) < 0.01) || IsPoor(problem.Anomalies))
            return problem.Blocks;
        var other = new BlockProblem(maps, new(flatter), problem.Blocks, NearbyFineness, cancellation)
        {
            Constant = AreaMaps.Sum(
                problem.Anomalies,
                new BlockProblem(maps, ground, problem.Blocks, NearbyFineness, cancellation).Anomalies,
                -1),
        };
        other.Minimise(priors, steps);
        return other.Blocks;
    }

    /// <param name="rivals">The blocks under another background. How far each value moves is added to its uncertainty.</param>
    FittedBlock[] Verdicts(BlockProblem problem, Prior[] priors, Block[] rivals, Func<BlockValue, bool> isBlind)
    {
        var (deviations, own) = (problem.Deviations(priors), priors.Chunk(BlockUnknowns.PerBlock).ToList());
        return
        [
            .. from body in problem.Blocks.Index()
            let spread = BlockUnknowns.Make(value =>
                double.Hypot(deviations[body.Index].Get(value), rivals[body.Index].Get(value) - body.Item.Get(value)))
            select BlockVerdict.Of(body.Item, spread, own[body.Index], maps, ground, isBlind),
        ];
    }

    FitError ErrorOf(ReadingMap map, double[] residuals)
    {
        var (induction, rms) = (map.IsInPhase ? InPhaseParts.Induction(map.Pair, ground.Layers) : 0, ReadingMap.Rms(residuals));
        var readings = ReadingMap.Rms([.. map.Observed.Select(value => value - induction)]);
        return new(rms / readings, rms / ReadingMap.Rms(map.Anomaly), rms / map.Noise);
    }
}
