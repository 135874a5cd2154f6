using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>The values of a block. The first four leave its galvanic coupling as it is.</summary>
internal enum BlockValue
{
    X,
    Y,
    Azimuth,
    Susceptibility,
    Length,
    Width,
    Top,
    Thickness,
    Conductivity,
}

/// <summary>Blocks as a vector of unknowns. Sizes and contrasts are in logarithms, where their products are straight valleys.</summary>
internal static class BlockUnknowns
{
    public const int PerBlock = 9;

    /// <summary>A susceptibility contrast has either sign, so its unknown is an inverse sinh, which is linear below this.</summary>
    const double LinearBelowSi = 1e-4;

    public static readonly BlockValue[] All = Enum.GetValues<BlockValue>();

    public static double Get(this Block block, BlockValue value) => value switch
    {
        BlockValue.X => block.XMetres,
        BlockValue.Y => block.YMetres,
        BlockValue.Azimuth => block.AzimuthDegrees,
        BlockValue.Susceptibility => block.SusceptibilityContrastSi,
        BlockValue.Length => block.LengthMetres,
        BlockValue.Width => block.WidthMetres,
        BlockValue.Top => block.TopMetres,
        BlockValue.Thickness => block.ThicknessMetres,
        _ => block.ConductivitySiemensPerMetre,
    };

    public static Block Make(Func<BlockValue, double> value) => new(
        value(BlockValue.X),
        value(BlockValue.Y),
        value(BlockValue.Length),
        value(BlockValue.Width),
        value(BlockValue.Azimuth),
        value(BlockValue.Top),
        value(BlockValue.Thickness),
        value(BlockValue.Conductivity),
        value(BlockValue.Susceptibility));

    public static double[] Pack(IEnumerable<Block> blocks) =>
        [.. from block in blocks from value in All select ToUnknown(value, block.Get(value))];

    public static Block[] Unpack(double[] unknowns) =>
        [.. unknowns.Chunk(PerBlock).Select(one => Make(value => ToValue(value, one[(int)value])))];

    /// <summary>A deviation of an unknown, as one of its value.</summary>
    public static double Deviation(BlockValue value, double at, double ofUnknown) => ofUnknown * value switch
    {
        BlockValue.Azimuth => 180 / Math.PI,
        BlockValue.Susceptibility => double.Hypot(at, LinearBelowSi),
        BlockValue.X or BlockValue.Y or BlockValue.Top => 1,
        _ => at,
    };

    /// <summary>Wide priors about a start, and bounds that keep the block where the readings can see it.</summary>
    public static Prior[] Priors(Block start, AreaMaps maps, Func<BlockValue, bool> isFree) =>
    [
        .. All.Select(value =>
        {
            var (area, reach) = (maps.Bounds, maps.LongestMetres);
            var (spread, least, most) = value switch
            {
                BlockValue.X => (reach, area.West - reach, area.East + reach),
                BlockValue.Y => (reach, area.South - reach, area.North + reach),
                BlockValue.Azimuth => (1, double.MinValue, double.MaxValue),
                BlockValue.Susceptibility => (2.5, -0.2, 0.2),
                BlockValue.Length or BlockValue.Width => (1.5, 0.05, area.DiagonalMetres + 4 * reach),
                BlockValue.Top => (reach / 2, 0, 2 * reach),
                BlockValue.Thickness => (1.5, 0.02, 3 * reach),
                _ => (2.0, 1e-5, 5.0),
            };
            var centre = ToUnknown(value, start.Get(value));
            return new Prior(centre, isFree(value) ? spread : 0, ToUnknown(value, least), ToUnknown(value, most));
        }),
    ];

    static double ToUnknown(BlockValue which, double value) => which switch
    {
        BlockValue.Azimuth => value / 180 * Math.PI,
        BlockValue.Susceptibility => Math.Asinh(value / LinearBelowSi),
        BlockValue.X or BlockValue.Y or BlockValue.Top => value,
        _ => Math.Log(value),
    };

    static double ToValue(BlockValue which, double unknown) => which switch
    {
        BlockValue.Azimuth => unknown / Math.PI * 180,
        BlockValue.Susceptibility => Math.Sinh(unknown) * LinearBelowSi,
        BlockValue.X or BlockValue.Y or BlockValue.Top => unknown,
        _ => Math.Exp(unknown),
    };
}
