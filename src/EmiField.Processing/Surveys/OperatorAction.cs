using EmiField.Acquisition.Drivers;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Layering;
using EmiField.Processing.Targeting;

namespace EmiField.Processing.Surveys;

/// <summary>The first four kinds begin an activity, which lasts until the next one or until <see cref="End"/>.</summary>
internal enum ActionKind
{
    CalibrationLine,

    /// <summary>The instrument stands on the base station.</summary>
    BaseStation,

    /// <summary>The instrument is held at a height, for a calibration.</summary>
    Height,

    /// <summary>Readings are still recorded, but are no part of the survey.</summary>
    Pause,
    End,

    /// <summary>Flags the readings between two times.</summary>
    Discard,

    /// <summary>Takes back the latest discard that still stands.</summary>
    Restore,
    Marker,

    /// <summary>Sets the A-B line that the operator is guided along.</summary>
    Guide,

    /// <summary>Replaces a device's calibration, for the readings already taken too.</summary>
    Calibrate,

    /// <summary>With no positioning: the operator leaves a line's start, passes a mark on it, and reaches its end.</summary>
    LineStart,
    DistanceMark,
    LineEnd,

    /// <summary>The total station has been set up anew.</summary>
    TotalStation,

    /// <summary>Chooses the layered models, or lists the areas that blocks are fitted in.</summary>
    Interpret,
}

/// <summary>Something the operator did, as the recording keeps it. Each kind uses only its own fields.</summary>
internal sealed record OperatorAction(ActionKind Kind)
{
    public double? HeightM { get; init; }

    /// <summary>On the survey's clock.</summary>
    public double? FromS { get; init; }

    public double? ToS { get; init; }

    public string? Note { get; init; }

    public GuideLine? Guide { get; init; }

    public string? Device { get; init; }

    public Calibration? Calibration { get; init; }

    public LineMark? Mark { get; init; }

    public StationSetup? TotalStation { get; init; }

    public LayeringSettings? Layering { get; init; }

    public IReadOnlyList<TargetSettings>? Targets { get; init; }
}

/// <summary>Two points as easting and northing, and the distance between the lines that run parallel to them.</summary>
internal sealed record GuideLine(double[] A, double[] B, double SpacingM);

/// <param name="Time">On the survey's clock.</param>
internal sealed record TimedAction(double Time, OperatorAction Action);
