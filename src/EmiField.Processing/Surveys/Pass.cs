using EmiField.Acquisition.Drivers;
using EmiField.Processing.Calibrating;

namespace EmiField.Processing.Surveys;

/// <summary>A position in map coordinates, on the survey's clock.</summary>
internal readonly record struct Fix(double Time, double Easting, double Northing, float ElevationMetres, FixQuality Quality, float Hdop);

/// <summary>What the instrument says of itself. NaN where it says nothing.</summary>
internal readonly record struct Housekeeping(float TemperatureC, float PitchDeg, float RollDeg)
{
    public static Housekeeping Unknown => new(float.NaN, float.NaN, float.NaN);
}

/// <summary>What the instruments on one cart share: its positions and what its operator did.</summary>
internal sealed class Walk
{
    public GrowingList<Fix> Fixes { get; } = new();

    public ActionLog Actions { get; set; } = ActionLog.Empty;

    /// <summary>Added to the survey's clock, which starts from the computer's, to give the receiver's UTC.</summary>
    public double UtcOffsetSeconds { get; set; }

    /// <summary>The day that its clock counts from, if it is a recording's.</summary>
    public DateOnly? Date { get; set; }
}

/// <summary>The readings of one instrument on one walk, as it reported them. They are only ever added to.</summary>
internal sealed class Pass(string name, Rig rig, Walk walk)
{
    readonly GrowingList<float> values = new();
    readonly GrowingList<double> fields = new();
    readonly int stride = 2 * rig.Profile.Channels.Count;

    public string Name => name;

    /// <summary>The name that the instrument's calibrations are kept under.</summary>
    public string Device { get; init; } = rig.Profile.Name;

    public Rig Rig => rig;

    public Walk Walk { get; } = walk;

    /// <summary>The walk whose clock its times are on. A recorded base station has that of the cart.</summary>
    public Walk Clock { get; init; } = walk;

    /// <summary>The Earth's field, if its file states it.</summary>
    public Acquisition.Files.StatedField? StatedField { get; init; }

    /// <summary>Seconds since midnight of the first day. Other lists are at least as long as this one.</summary>
    public GrowingList<double> Times { get; } = new();

    /// <summary>Whether the file had no times, so that these only keep its readings in order.</summary>
    public bool TimesAreMadeUp { get; init; }

    public GrowingList<Housekeeping> Housekeeping { get; } = new();

    public int Count => Times.Count;

    /// <summary>The latest one made during the walk, or else the rig's.</summary>
    public Calibration? Calibration => Walk.Actions.Of(ActionKind.Calibrate)
        .Select(timed => timed.Action)
        .LastOrDefault(action => action.Device == Device && action.Calibration?.Covers(rig) == true)?.Calibration ?? rig.Calibration;

    /// <summary>The first of so many readings that is no earlier than a time; their count if none is.</summary>
    public int FirstFrom(double time, int readings) => Times.Span[..readings].BinarySearch(time) is var found && found < 0 ? ~found : found;

    /// <param name="reported">As in a <see cref="Burst"/>.</param>
    public void Add(double time, ReadOnlySpan<float> reported, Housekeeping housekeeping)
    {
        foreach (var value in reported[..stride])
            values.Add(value);
        Housekeeping.Add(housekeeping);
        Times.Add(time);
    }

    /// <param name="reported">What a magnetometer gave for each of its profile's probes; NaN where it gave nothing.</param>
    public void AddFields(double time, ReadOnlySpan<double> reported)
    {
        foreach (var value in reported[..rig.Probes.Count])
            fields.Add(value);
        Housekeeping.Add(Surveys.Housekeeping.Unknown);
        Times.Add(time);
    }

    /// <summary>The total field, or a gradiometer's lower sensor minus its upper one. NaN if it is missing.</summary>
    public double FieldNt(int reading, Probe probe)
    {
        var reported = fields[reading * rig.Probes.Count + probe.ProfileIndex];
        return probe.GradientFrom is { } lower ? FieldNt(reading, lower) - reported * (probe.HeightMetres - lower.HeightMetres) : reported;
    }

    /// <summary>The instrument's own conductivity, in its own mS/m.</summary>
    public float Reported(int reading, Channel channel) => values[reading * stride + 2 * channel.ProfileIndex];

    public double QuadraturePpm(int reading, Channel channel) => Reported(reading, channel) * channel.QuadraturePpmPerReported;

    public double InPhasePpm(int reading, Channel channel) =>
        1e3 * channel.InPhaseSign * values[reading * stride + 2 * channel.ProfileIndex + 1];
}
