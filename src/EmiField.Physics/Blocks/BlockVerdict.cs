using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>Says which values of a fitted block the readings settle.</summary>
internal static class BlockVerdict
{
    /// <summary>A value is unresolved if its deviation is over this share of the size that it is judged against.</summary>
    const double MostShare = 0.5;

    /// <param name="isBlind">Whether a value's own component is missing, or is not explained by the blocks.</param>
    public static FittedBlock Of(
        Block block, Block deviations, Prior[] priors, AreaMaps maps, LayerImages ground, Func<BlockValue, bool> isBlind)
    {
        var (unknowns, placement) = (BlockUnknowns.Pack([block]), Placement.Of(block));
        var host = ground.At(block.TopMetres + block.ThicknessMetres / 2).ConductivitySiemensPerMetre;
        BlockValue[] leaving = [.. new[] { BlockValue.Length, BlockValue.Width }.Where(side => IsFree(side) && Leaves(side))];
        BlockValue[] unresolved =
        [
            .. BlockUnknowns.All.Where(value => IsFree(value)
                && (isBlind(value) || leaving.Contains(value) || IsAtBound(value) || !(deviations.Get(value) <= MostShare * Size(value)))),
        ];
        return new(block, deviations, unresolved, leaving.Length > 0);

        bool IsFree(BlockValue value) => priors[(int)value].Spread > 0;

        bool IsAtBound(BlockValue value) => unknowns[(int)value] > priors[(int)value].Most - 1e-6
            || (value != BlockValue.Top && unknowns[(int)value] < priors[(int)value].Least + 1e-6);

        bool Leaves(BlockValue side) =>
            ((double[])[-0.5, 0.5])
                .Select(end =>
                    side == BlockValue.Length ? placement.At(end * block.LengthMetres, 0, 0) : placement.At(0, end * block.WidthMetres, 0))
                .Any(at => !maps.Bounds.Holds(at.X, at.Y));

        // A contrast that is plainly small is a result, and a square block needs no azimuth.
        double Size(BlockValue value) => value switch
        {
            BlockValue.X or BlockValue.Y => Math.Max(block.LengthMetres, block.WidthMetres),
            BlockValue.Azimuth => Math.Abs(Math.Log(block.LengthMetres / block.WidthMetres)) > 0.4 ? 45 : double.PositiveInfinity,
            BlockValue.Top => Math.Max(block.TopMetres, 0.2 * maps.LongestMetres),
            BlockValue.Susceptibility => Math.Max(Math.Abs(block.SusceptibilityContrastSi), 2e-4),
            BlockValue.Conductivity => Math.Max(block.ConductivitySiemensPerMetre, host / 4),
            _ => block.Get(value),
        };
    }

    /// <summary>The same block with its length the longer side, unless the interpreter named the sides, and an azimuth under 180.</summary>
    public static FittedBlock Tidied(FittedBlock fitted, KnownBlock known)
    {
        var named = known.ContainsKey(BlockValue.Length) || known.ContainsKey(BlockValue.Width) || known.ContainsKey(BlockValue.Azimuth);
        var turned = !named && fitted.Block.WidthMetres > fitted.Block.LengthMetres;
        var azimuth = ((fitted.Block.AzimuthDegrees + (turned ? 90 : 0)) % 180 + 180) % 180;
        return fitted with
        {
            Block = BlockUnknowns.Make(value => fitted.Block.Get(Other(value))) with { AzimuthDegrees = azimuth },
            Deviations = BlockUnknowns.Make(value => fitted.Deviations.Get(Other(value))),
            Unresolved = [.. fitted.Unresolved.Select(Other)],
        };

        BlockValue Other(BlockValue value) => (turned, value) switch
        {
            (true, BlockValue.Length) => BlockValue.Width,
            (true, BlockValue.Width) => BlockValue.Length,
            _ => value,
        };
    }
}
