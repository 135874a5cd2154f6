using System.Text.Json.Serialization;

namespace EmiField.Acquisition.Drivers;

/// <summary>What one intact frame says, in the device's own units. <c>decode</c> prints these as they are.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(PositionMessage), "position")]
[JsonDerivedType(typeof(CoilMessage), "coils")]
[JsonDerivedType(typeof(FieldMessage), "field")]
[JsonDerivedType(typeof(AccuracyMessage), "accuracy")]
[JsonDerivedType(typeof(CourseMessage), "course")]
[JsonDerivedType(typeof(HeadingMessage), "heading")]
[JsonDerivedType(typeof(DateMessage), "date")]
[JsonDerivedType(typeof(StationMessage), "station")]
[JsonDerivedType(typeof(HousekeepingMessage), "housekeeping")]
[JsonDerivedType(typeof(MotionMessage), "motion")]
[JsonDerivedType(typeof(OtherMessage), "other")]
internal abstract record Message([property: JsonPropertyOrder(-1)] string Sentence);

/// <summary>How a position was found, from worst to best.</summary>
internal enum FixQuality : byte
{
    None,

    /// <summary>Dead reckoning, or typed in.</summary>
    Estimated,

    /// <summary>The source does not say, as in a table.</summary>
    Unknown,
    Autonomous,
    Differential,
    RtkFloat,
    RtkFixed,
    TotalStation,
}

/// <summary>A position, or with quality none the receiver's word that it has none.</summary>
/// <param name="Time">Seconds since midnight on the device's clock.</param>
internal sealed record PositionMessage(string Sentence, double? Time, FixQuality Quality) : Message(Sentence)
{
    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    /// <summary>Metres on a total station's grid.</summary>
    public double? Easting { get; init; }

    public double? Northing { get; init; }

    public double? ElevationM { get; init; }

    public int? Satellites { get; init; }

    public double? Hdop { get; init; }

    /// <summary>What the position was worked out from, if the total station sent no coordinates.</summary>
    public Shot? Shot { get; init; }

    /// <summary>Why the position may not be what it seems.</summary>
    public string? Doubt { get; init; }

    /// <summary>A total station's own coordinates, which come with no time.</summary>
    public static PositionMessage OnGrid(string sentence, double easting, double northing, double? elevationMetres) =>
        new(sentence, null, FixQuality.TotalStation) { Easting = easting, Northing = northing, ElevationM = elevationMetres };
}

/// <summary>One or more coil pairs of a measurement.</summary>
/// <param name="Time">Seconds since midnight on the device's clock.</param>
internal sealed record CoilMessage(string Sentence, double? Time, IReadOnlyList<CoilValue> Coils) : Message(Sentence)
{
    /// <summary>Whether the time has no fraction, so that several measurements may share it.</summary>
    [JsonIgnore]
    public bool WholeSeconds { get; init; }
}

/// <param name="Input">The name that a profile's channel refers to.</param>
internal readonly record struct CoilValue(
    string Input, [property: JsonPropertyName("conductivity_ms_m")] float ConductivityMsM, float InphasePpt);

/// <summary>A reading of all of a magnetometer's probes.</summary>
/// <param name="Time">Seconds since midnight on the device's clock.</param>
internal sealed record FieldMessage(string Sentence, double? Time, IReadOnlyList<FieldValue> Probes) : Message(Sentence)
{
    /// <summary>Whether the time has no fraction, so that several readings may share it.</summary>
    [JsonIgnore]
    public bool WholeSeconds { get; init; }

    /// <summary>The strength or quality of the sensor's signal, on the device's own scale.</summary>
    public double? Signal { get; init; }
}

/// <summary>A probe's field, or the gradient up to it; or neither, if it has no signal.</summary>
internal readonly record struct FieldValue(
    string Input, double? FieldNt, [property: JsonPropertyName("gradient_nt_m")] double? GradientNtM = null);

/// <summary>A receiver's own standard deviations.</summary>
internal sealed record AccuracyMessage(string Sentence, double? Time, double? NorthM, double? EastM, double? UpM) : Message(Sentence);

/// <param name="CourseDeg">Of travel, from true north.</param>
internal sealed record CourseMessage(string Sentence, double? CourseDeg, [property: JsonPropertyName("speed_m_s")] double? SpeedMS)
    : Message(Sentence);

/// <param name="HeadingDeg">Of a pair of antennas, from true north.</param>
internal sealed record HeadingMessage(string Sentence, double? HeadingDeg) : Message(Sentence);

internal sealed record DateMessage(string Sentence, double? Time, DateOnly? Date) : Message(Sentence);

/// <summary>A total station's word on where it stands.</summary>
internal sealed record StationMessage(string Sentence, StationSetup Station) : Message(Sentence);

internal sealed record HousekeepingMessage(string Sentence, float SupplyV, float TemperatureC, float PitchDeg, float RollDeg)
    : Message(Sentence);

internal sealed record MotionMessage(string Sentence, float[] AccelerationGal, float[] FieldMicrotesla, float TemperatureC)
    : Message(Sentence);

/// <summary>An intact frame of a kind that nothing here uses.</summary>
internal sealed record OtherMessage(string Sentence) : Message(Sentence);
