using EmiField.Processing.Live;
using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Publishing;

/// <summary>The track, thinned more as it grows so that the message stays small.</summary>
internal sealed class TrackMessage
{
    const int MostPoints = 6000;

    double toleranceMetres;
    uint run;
    TrackOutline? outline;

    public object Of(LiveSurvey? live)
    {
        if (live?.Run != run)
            (run, toleranceMetres) = (live?.Run ?? 0, 0.08);
        var soundings = live?.State?.Passes.DistinctBy(pass => pass.Pass.Walk).Select(pass => pass.Soundings).FirstOrDefault();
        if (outline?.Soundings != soundings || outline?.ToleranceMetres != toleranceMetres)
            outline = soundings is null ? null : new(soundings, toleranceMetres);
        var paths = outline?.CatchUp() ?? [];
        if (paths.Sum(path => path.Points.Count) > Math.Max(MostPoints, 3 * paths.Count))
            toleranceMetres *= 2;
        var actions = soundings?.Pass.Walk.Actions ?? ActionLog.Empty;
        return new
        {
            Paths = paths.Select(path => new
            {
                path.Kind,
                path.Line,
                Points = path.Points.SelectMany(point => new[] { Math.Round(point.Easting, 2), Math.Round(point.Northing, 2) }),
            }),
            Markers = soundings is null ? [] : Marker.AllOf(soundings.Pass.Walk),
            actions.Of(ActionKind.Guide).LastOrDefault()?.Action.Guide,
            Discards = actions.Discards.Count,
        };
    }
}
