using System.Numerics;
using System.Numerics.Tensors;

namespace EmiField.Physics.Blocks;

/// <summary>Finds roughly where the blocks are, one after another, on few readings and the coarsest mesh.</summary>
/// <remarks>The ground is taken as uniform meanwhile, where a source has one image instead of dozens.</remarks>
internal sealed class BlockSearch(AreaMaps maps, LayerImages layered, CancellationToken cancellation)
{
    const double Fineness = 3;
    const int StartsFollowed = 3;
    const int StepsOnOneMesh = 6;

    /// <summary>The tops that are tried, as shares of the mean separation.</summary>
    static readonly double[] Tops = [0.1, 0.3, 0.6];

    readonly double scaleMetres = maps.Maps.Average(map => map.Pair.SeparationMetres);
    readonly LayerImages ground = new([
        new(Enumerable.Range(1, 8).Average(i => layered.At(i * maps.LongestMetres / 16).ConductivitySiemensPerMetre), 0),
    ]);

    double Host => ground.Layers[0].ConductivitySiemensPerMetre;

    /// <param name="progress">Told the share that is done.</param>
    public Block[] Find(IReadOnlyList<KnownBlock> known, Action<double> progress)
    {
        var (found, explained) = (new Block[known.Count], new Complex[maps.Readings.Length]);

        // Those of which most is known go first, so that a free one does not take their anomaly.
        foreach (var (done, index) in Enumerable.Range(0, known.Count).OrderByDescending(i => known[i].Count).Index())
        {
            var starts = HalfMaximum.Outlines(maps, explained)
                .Select(outline =>
                    Depths(outline).Select(guess => WithContrasts(guess, known[index], explained)).MinBy(start => start.Cost))
                .OrderBy(start => start.Cost)
                .Select(start => start.Block)
                .Distinct()
                .Take(StartsFollowed);
            var best = starts
                .Select((start, tried) =>
                {
                    progress((done + (tried + 1.0) / (StartsFollowed + 1)) / known.Count);
                    return Follow([start], [known[index]], explained, meshes: 1);
                })
                .MinBy(problem => maps.Cost(problem.Anomalies))!;
            best = Follow(best.Blocks, [known[index]], explained, meshes: 1);
            (found[index], explained) = (best.Blocks[0], best.Anomalies);
        }
        maps.Reweigh(explained);
        return [.. Follow(found, known, new Complex[explained.Length], meshes: 3).Blocks.Zip(known, InLayers)];
    }

    /// <summary>The block with the same ratio to the layers that it spans.</summary>
    Block InLayers(Block block, KnownBlock known)
    {
        var depths = Enumerable.Range(0, 8).Select(i => block.TopMetres + (i + 0.5) / 8 * Math.Min(block.ThicknessMetres, scaleMetres / 2));
        var conductivity =
            block.ConductivitySiemensPerMetre / Host * depths.Average(depth => layered.At(depth).ConductivitySiemensPerMetre);
        return known.IsFree(BlockValue.Conductivity)
            ? block with
            {
                ConductivitySiemensPerMetre = Math.Clamp(conductivity, 1e-4, 4),
            }
            : block;
    }

    /// <summary>An anomaly is wider than a deep body, so each top is tried with a narrower one too.</summary>
    IEnumerable<Block> Depths(Block outline) =>
        from top in Tops
        from shrink in (double[])[0, outline.WidthMetres / 2]
        select outline with
        {
            LengthMetres = Math.Max(0.1, outline.LengthMetres - shrink),
            WidthMetres = Math.Max(0.1, outline.WidthMetres - shrink),
            TopMetres = top * scaleMetres,
            ThicknessMetres = 0.4 * scaleMetres,
        };

    /// <summary>Scales the response of the paper's start, twice the host's conductivity, to the readings; likewise the in-phase.</summary>
    (Block Block, double Cost) WithContrasts(Block guess, KnownBlock known, Complex[] explained)
    {
        const double trialSi = 1e-3;
        guess = known.Over(guess);
        var change = Response(guess with { ConductivitySiemensPerMetre = 2 * Host, SusceptibilityContrastSi = trialSi });
        var block = known.Over(guess with
        {
            ConductivitySiemensPerMetre = Host * Math.Clamp(1 + Scale(inPhase: false), 0.2, 5),
            SusceptibilityContrastSi = Math.Clamp(trialSi * Scale(inPhase: true), -0.1, 0.1),
        });
        return (block, maps.Cost(AreaMaps.Sum(explained, Response(block))));

        double Scale(bool inPhase)
        {
            var slopes = maps.Weighted(map => map.IsInPhase == inPhase ? map.Modelled(change) : new double[map.Members.Length]);
            var power = TensorPrimitives.SumOfSquares<double>(slopes);
            return power > 0 ? TensorPrimitives.Dot<double>(slopes, maps.Weighted(map => map.Residuals(explained))) / power : 0;
        }
    }

    Complex[] Response(Block block) => maps.Method.Anomalies([block], ground, Fineness, null, cancellation);

    BlockProblem Follow(Block[] blocks, IReadOnlyList<KnownBlock> known, Complex[] explained, int meshes)
    {
        Sounding.Prior[] priors = [.. blocks.SelectMany((block, i) => BlockUnknowns.Priors(block, maps, known[i].IsFree))];
        for (var mesh = 1; ; mesh++)
        {
            var problem = new BlockProblem(maps, ground, blocks, Fineness, cancellation) { Constant = explained };
            if (problem.Minimise(priors, StepsOnOneMesh) || mesh == meshes)
                return problem;
            blocks = problem.Blocks;
        }
    }
}
