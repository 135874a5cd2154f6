using EmiField.Daemon.Stations;
using EmiField.Processing.Live;
using EmiField.Processing.Magnetics.Sources;

namespace EmiField.Daemon.Publishing;

/// <summary>The magnetic anomalies. They are looked at often, so that a line's come promptly, and sent only when they are new.</summary>
internal sealed class SourcesMessage
{
    const int MostListed = 2000;

    IReadOnlyList<Anomaly>? sent;

    /// <summary>Obeys the <c>scalogram</c> command.</summary>
    public static object Scalogram(LiveSurvey? live, OperatorCommand command) => command is { Easting: { } easting, Northing: { } northing }
        ? ScalogramView.Near(new(easting, northing), live?.State, live?.Anomalies ?? [])
        : throw command.Lacks("easting and northing");

    /// <summary>Null if the list is the one that was last given.</summary>
    public object? News(LiveSurvey? live)
    {
        var anomalies = live?.Anomalies ?? [];
        var isNews = !ReferenceEquals(anomalies, sent);
        sent = anomalies;
        return isNews ? new { Sources = anomalies.Take(MostListed), Omitted = Math.Max(0, anomalies.Count - MostListed) } : null;
    }
}
