using EmiField.Physics.Kernels;
using EmiField.Processing;
using EmiField.Processing.Gridding;
using EmiField.Processing.Live;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Daemon.Publishing;

internal static class ManifestMessage
{
    public static object Of(LiveSurvey? live)
    {
        var (state, picture) = (live?.State, live?.Picture);
        return new
        {
            Epoch = picture?.Epoch ?? 0,
            Crs = live?.Survey.Crs?.Name,
            Grid = picture?.Grid is not { } grid ? null : new
            {
                grid.Origin.Easting,
                grid.Origin.Northing,
                AzimuthDeg = Math.Round(double.RadiansToDegrees(grid.Azimuth), 9),
                CellM = grid.CellMetres,
                TileCells = SurveyGrid.TileSize,
            },
            Layers = picture?.Layers.All ?? [],
            Tiles = (picture?.Revisions() ?? []).Select(tile => new long[] { tile.Key.Column, tile.Key.Row, tile.Value }),
            Volumes = (state?.Volumes ?? []).Select(plan => new
            {
                Quantity = plan.Property,
                DepthOfInvestigationM = Digits.Four(plan.DepthOfInvestigationMetres),
                Smoothing = Digits.Four(plan.Lambda),
            }),
            Misfit = (picture?.Misfits() ?? []).Select(misfit => Describe(misfit, state)),
            Layering = state?.Layering?.Summary,
            LineSpacingM = Digits.Four(state?.Passes.Select(pass => pass.Layout?.SpacingMetres).Min()),
            ReachM = Digits.Four(state?.Ground?.ReachMetres),
            area_m2 = Math.Round(picture?.AreaSquareMetres ?? 0),
            Warnings = state?.Warnings ?? live?.Survey.Warnings ?? [],
        };
    }

    static object Describe(Misfit misfit, SurveyState? state)
    {
        var pair = state?.Layers.Channels.FirstOrDefault(channel => channel.Name == misfit.Channel)?.Pair;
        var source = state
            ?.Volumes.FirstOrDefault(plan => plan.Property == misfit.Property)
            ?.Sources.FirstOrDefault(source => source.Pair == pair);
        return new
        {
            misfit.Channel,
            Quantity = misfit.Property,
            Unit = misfit.Property == GroundProperty.Conductivity ? "mS/m" : "ppm",
            Rms = Digits.Four(misfit.Rms),
            Error = Digits.Four(source?.Error),
        };
    }
}
