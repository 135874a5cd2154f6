using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Blocks;
using EmiField.Processing.Layering;

namespace EmiField.Processing.Targeting;

/// <summary>A target as the command prints it, the report holds it and the tablet gets it.</summary>
internal static class TargetJson
{
    public static JsonObject Of(Target target) => Json.ToObject(
        new
        {
            target.Settings.Area,
            target.Fit.Status,
            target.Message,
            Bodies = target.Fit.Blocks.Select(fitted => new OrderedDictionary<string, object?>(Body(fitted))
            {
                ["corners"] = fitted.Block.Corners().Select(at => new[] { Math.Round(at.X, 3), Math.Round(at.Y, 3) }),
            }),
            Together = new
            {
                Conductivity = Rounded(target.Fit.Together(inPhase: false)),
                Inphase = Rounded(target.Fit.Together(inPhase: true)),
            },
            Channels = target.Fit.Maps.GroupBy(map => map.Map.Pair, (pair, maps) => Channel(target.NameOf(pair), [.. maps])),
            Background = GroundLayer.Of(target.Fit.Background, target.KnowsSusceptibility),
            Gradiometer = target.Gradiometer?.Summary(TargetMaps.GridOf(target)),
            Warnings = target.Warnings(),
        });

    public static JsonObject WithMaps(Target target)
    {
        var (json, grid) = (Of(target), TargetMaps.GridOf(target));
        json["grid"] = Json.ToObject(new { grid.West, grid.North, CellM = grid.CellMetres, grid.Columns, grid.Rows });
        json["maps"] = new JsonArray([.. TargetMaps.Of(target).Select(Json.ToObject)]);
        return json;
    }

    /// <param name="only">The values to give; by default all.</param>
    public static OrderedDictionary<string, object?> Body(FittedBlock fitted, params BlockValue[] only) =>
        new(BodyKeys.Values(fitted.Block, only))
        {
            ["uncertainty"] = BodyKeys.Values(fitted.Deviations, only),
            ["unresolved"] = BodyKeys.Names(fitted.Unresolved),
        };

    static object Channel(string name, List<MapFit> maps)
    {
        var (quadrature, inPhase) = (maps.Find(map => !map.Map.IsInPhase), maps.Find(map => map.Map.IsInPhase));
        return new
        {
            Channel = name,
            Readings = maps.Max(map => map.Map.Members.Length),
            Conductivity = Rounded(quadrature?.Error),
            Inphase = Rounded(inPhase?.Error),
            Alone = new { Conductivity = Alone(quadrature, BlockValue.Conductivity), Inphase = Alone(inPhase, BlockValue.Susceptibility) },
        };
    }

    static object? Alone(MapFit? map, BlockValue contrast) => map is null ? null : new
    {
        Converged = map.AloneConverged,
        RelativeRms = Digits.Four(map.AloneError.RelativeRms),
        Unexplained = Digits.Four(map.AloneError.Unexplained),
        Bodies = map.Alone.Select(fitted => Body(fitted, BlockValue.Thickness, contrast)),
    };

    static object? Rounded(FitError? error) => error is null
        ? null
        : new
        {
            RelativeRms = Digits.Four(error.RelativeRms),
            Unexplained = Digits.Four(error.Unexplained),
            Misfit = Digits.Four(error.Misfit),
        };
}
