using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace EmiField.Physics.Blocks;

/// <summary>A node of a rule for integrals over a volume.</summary>
internal readonly record struct VolumeNode(float X, float Y, float Depth, float CubicMetres);

/// <summary>The part of a block that lies in one layer, and how it is divided.</summary>
/// <param name="Pattern">Sets every count of cells and nodes. While it is held, the response is smooth in the block's sizes.</param>
internal sealed record BlockSlice(Block Block, Block Pattern, LayerImages Ground, int Layer)
{
    const double ThinnestMetres = 1e-3;

    /// <summary>The mean step between nodes, as a share of their distance under the coils. The coarsest meshes take more.</summary>
    const double NodeStep = 0.4;

    /// <summary>The most nodes along the side of a square level, for each cell along the side of a cube.</summary>
    const double MostNodesPerCell = 13;

    static readonly ConcurrentDictionary<int, (double At, double Weight)[]> Rules = new();

    public double ContrastSiemensPerMetre => Block.ConductivitySiemensPerMetre - Ground.Layers[Layer].ConductivitySiemensPerMetre;

    public static IEnumerable<BlockSlice> Of(Block block, Block pattern, LayerImages ground) =>
        from layer in Enumerable.Range(0, ground.Layers.Count)
        let slice = new BlockSlice(block, pattern, ground, layer)
        where slice.Depths(block) is var (top, bottom) && bottom - top > ThinnestMetres
        select slice;

    /// <summary>Cells that shrink towards the edges, where the charge gathers.</summary>
    /// <param name="fineness">The cells along each side of a cube. A longer side gets more and a shorter one fewer.</param>
    public MeshedPart Mesh(double fineness)
    {
        var ((top, bottom), (patternTop, patternBottom)) = (Depths(Block), Depths(Pattern));
        double length = Math.Sqrt(Pattern.LengthMetres), width = Math.Sqrt(Pattern.WidthMetres), deep = Math.Sqrt(Pattern.ThicknessMetres);
        var density = fineness / Math.Sqrt((length * width + length * deep + width * deep) / 3);
        double[][] edges =
        [
            Edges(-Block.LengthMetres / 2, Block.LengthMetres / 2, density * length),
            Edges(-Block.WidthMetres / 2, Block.WidthMetres / 2, density * width),
            Edges(top, bottom, density * Math.Sqrt(patternBottom - patternTop)),
        ];
        return new(new(Placement.Of(Block), edges, _ => true), Layer, ContrastSiemensPerMetre);
    }

    /// <summary>Gauss-Legendre nodes, even in the logarithm of the distance under the lowest coils and sparser further down.</summary>
    public VolumeNode[] Nodes(double heightMetres, double fineness)
    {
        var ((top, bottom), (patternTop, patternBottom)) = (Depths(Block), Depths(Pattern));
        var span = Math.Log((bottom + heightMetres) / (top + heightMetres));
        var patternSpan = Math.Log((patternBottom + heightMetres) / (patternTop + heightMetres));
        var leastStep = Math.Sqrt(Pattern.LengthMetres * Pattern.WidthMetres) / (MostNodesPerCell * fineness);
        var (placement, share) = (Placement.Of(Block), NodeStep * Math.Max(1, 4.5 / fineness));
        List<VolumeNode> nodes = [];
        foreach (var level in Rule(patternSpan / share))
        {
            var step = Math.Max(leastStep, share * (patternTop + heightMetres) * Math.Exp(level.At * patternSpan));
            var distance = (top + heightMetres) * Math.Exp(level.At * span);
            var (depth, volume) = (distance - heightMetres, level.Weight * span * distance * Block.LengthMetres * Block.WidthMetres);
            foreach (var along in Rule(Pattern.LengthMetres / step))
            {
                foreach (var left in Rule(Pattern.WidthMetres / step))
                {
                    var at = placement.At((along.At - 0.5) * Block.LengthMetres, (left.At - 0.5) * Block.WidthMetres, depth);
                    nodes.Add(new((float)at.X, (float)at.Y, (float)at.Depth, (float)(volume * along.Weight * left.Weight)));
                }
            }
        }
        return [.. nodes];
    }

    static double[] Edges(double from, double to, double cells)
    {
        var count = Math.Max(2, (int)Math.Round(cells));
        return [.. Enumerable.Range(0, count + 1).Select(i => double.Lerp(from, to, (1 - double.CosPi((double)i / count)) / 2))];
    }

    static (double At, double Weight)[] Rule(double steps) => Rules.GetOrAdd(2 + (int)steps, order =>
    {
        var rule = new GaussLegendreRule(0, 1, order);
        return [.. rule.Abscissas.Zip(rule.Weights)];
    });

    (double Top, double Bottom) Depths(Block block)
    {
        double top = Ground.TopMetres(Layer), bottom = Ground.TopMetres(Layer + 1);
        return (Math.Clamp(block.TopMetres, top, bottom), Math.Clamp(block.BottomMetres, top, bottom));
    }
}
