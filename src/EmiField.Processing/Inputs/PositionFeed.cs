using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Files;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;
using EmiField.Processing.Projection;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Timing;

namespace EmiField.Processing.Inputs;

/// <summary>Makes a walk's fixes out of a receiver's or total station's messages, or out of the operator's marks.</summary>
internal sealed class PositionFeed(Survey survey, Walk walk, SurveyClock clock)
{
    /// <summary>A sentence that says less serves only when a better one has not come for this long.</summary>
    const double PreferenceSeconds = 3;

    /// <summary>An instrument repeats its last position until the next fix. One repeated for longer than this is standing still.</summary>
    public const double LongestRepeatSeconds = 1.9;

    (int Rank, double Arrival) best = (0, double.NegativeInfinity);
    (Place Place, double Arrival)? latest;
    (double Time, Place Place)? mark;
    StationSetup? configuredStation;
    StationSetup? movedStation;
    GridTie? tie;

    /// <summary>Whether the walk is placed by marks. Devices' positions are then not used.</summary>
    public bool IsMarked { get; private set; }

    /// <summary>Whether readings must wait for the next mark.</summary>
    public bool IsBetweenMarks => mark is not null;

    public void Configure(RigSettings? settings) =>
        (configuredStation, tie) = (settings?.TotalStation, GridTie.Of(settings?.ControlPoints));

    /// <summary>Whether a message is the best that its device is sending.</summary>
    public bool Prefers(PositionMessage message, double arrival)
    {
        var rank = message.Sentence switch
        {
            [.., 'G', 'G', 'A'] => 3,
            [.., 'G', 'G', 'K'] => 2,
            [.., 'G', 'N', 'S'] => 1,
            _ => 0,
        };
        if (IsMarked || (rank < best.Rank && arrival - best.Arrival < PreferenceSeconds))
            return false;
        best = (rank, arrival);
        return true;
    }

    /// <returns>Whether it gave a new fix.</returns>
    public bool Add(Profile source, PositionMessage message, double arrival)
    {
        if (message.Doubt is { } doubt)
            survey.Warn(doubt);
        if (message.Shot is { } shot && (movedStation ?? configuredStation) is { } station)
            message = shot.From(station, message.Sentence);
        if (Place.Of(message) is not { } place)
            return false;
        var repeats = source is { IsInstrument: true, Driver: DriverKind.Line } && (place.X, place.Y) == (latest?.Place.X, latest?.Place.Y);
        if ((repeats && arrival - latest?.Arrival < LongestRepeatSeconds) || clock.AddFix(arrival, message.Time) is not { } time)
            return false;
        latest = (place, arrival);
        walk.UtcOffsetSeconds = clock.UtcOffsetSeconds;
        AddFix(time, place);
        return true;
    }

    /// <returns>Whether it gave new fixes.</returns>
    public bool Act(double time, OperatorAction action)
    {
        movedStation = action.TotalStation ?? movedStation;
        if (action is not
            {
                Kind: ActionKind.LineStart or ActionKind.DistanceMark or ActionKind.LineEnd,
                Mark.Place: [var east, var north]
            })
            return false;
        var here = (time, Place.Metres(east, north));
        foreach (var (at, place) in mark is { } before && action.Kind != ActionKind.LineStart ? RowTimes.Between(before, here) : [here])
            AddFix(at, place);
        (IsMarked, mark) = (true, action.Kind == ActionKind.LineEnd ? null : here);
        return true;
    }

    /// <summary>Nobody knows what was walked while nothing was recorded, so no line is drawn from the last mark.</summary>
    public void Interrupt() => mark = null;

    void AddFix(double time, Place place) => survey.AddFix(walk, time, tie?.ToMap(place) ?? place);
}
