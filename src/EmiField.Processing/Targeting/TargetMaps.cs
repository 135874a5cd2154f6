using EmiField.Physics.Blocks;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Processing.Targeting;

/// <summary>A map of a target's area. Its cells run row by row from the north-west, and are null where blank.</summary>
internal sealed record TargetMap(string Name, string? Channel, string Quantity, string Unit, double?[]? Observed, double?[] Fitted);

/// <summary>The readings and the fit, gridded alike so that they can be compared, and the predicted gradiometer map.</summary>
internal static class TargetMaps
{
    public static AreaGrid GridOf(Target target) => AreaGrid.Over(target.Settings.Bounds());

    public static List<TargetMap> Of(Target target)
    {
        var grid = GridOf(target);
        List<TargetMap> maps = [];
        foreach (var (map, fitted, _, _, _, _) in target.Fit.Maps)
        {
            var (channel, quantity) = (target.NameOf(map.Pair), map.IsInPhase ? "inphase" : "conductivity");
            var (induction, halfSpace) = (InPhaseParts.Induction(map.Pair, target.Fit.Background), HalfSpace.For(map.Pair));
            var apart = grid.CellMetres * Math.Sqrt((double)grid.Cells / map.Places.Length);
            maps.Add(new($"{channel}_{quantity}", channel, quantity, map.IsInPhase ? "ppm" : "mS/m", Grid(map.Observed), Grid(fitted)));

            double?[] Grid(double[] values) =>
            [
                .. grid.Interpolate(map.Places, values, apart, Math.Max(target.ReachMetres, 1.5 * apart))
                    .Select(value =>
                        Digits.Four(map.IsInPhase ? 1e6 * (value - induction) : 1e3 * halfSpace.Fit(value).ConductivitySiemensPerMetre)),
            ];
        }
        if (target.Gradiometer is { } gradiometer)
            maps.Add(
                new("gradiometer", null, "gradiometer", "nT/m", null, [.. gradiometer.Over(grid).Select(value => Digits.Four(value))]));
        return maps;
    }
}
