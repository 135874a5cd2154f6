using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Surveys;
using EmiField.Processing.Timing;

namespace EmiField.Processing.Inputs;

/// <summary>One device of a recording: decodes its bytes, and puts its readings into its pass once their time is known.</summary>
internal sealed class DeviceFeed
{
    /// <summary>In nanoseconds. Housekeeping and satellite lists follow the frames that count.</summary>
    const long LongestBurst = 500_000_000;

    readonly StreamDecoder decoder;
    readonly BurstAssembler bursts;
    readonly DeviceClock clock = new();
    readonly Queue<(long Arrival, double? Clock, Action<double> AddAt)> waiting = new();
    readonly Action<DeviceFeed, PositionMessage, long> acceptPosition;
    double lastSpread = double.PositiveInfinity;
    long? uselessSince;

    public DeviceFeed(string name, Profile profile, Pass? pass, Action<DeviceFeed, PositionMessage, long> acceptPosition)
    {
        (Name, Profile, Pass, this.acceptPosition) = (name, profile, pass, acceptPosition);
        decoder = new(profile);
        bursts = new(profile, burst =>
        {
            var state = Housekeeping is { } last ? new(last.TemperatureC, last.PitchDeg, last.RollDeg) : Surveys.Housekeeping.Unknown;
            waiting.Enqueue((burst.Arrival, burst.Clock, time => pass!.Add(time, burst.Values, state)));
        });
    }

    public string Name { get; }

    public Profile Profile { get; }

    /// <summary>Null for a device that only gives positions.</summary>
    public Pass? Pass { get; }

    /// <summary>Joins its readings with those of another magnetometer, whose pass it shares.</summary>
    public SensorPair? Pair { get; init; }

    public long GoodFrames => decoder.GoodFrames;

    public long DamagedFrames => decoder.DamagedFrames;

    public string? LastDamaged => decoder.LastDamaged;

    /// <summary>For how long bytes have been coming that are of no use. A silence before them does not count.</summary>
    public double UselessSeconds { get; private set; }

    /// <summary>When the latest frame came that the profile has a use for.</summary>
    public long? LastUsefulArrival { get; private set; }

    public HousekeepingMessage? Housekeeping { get; private set; }

    /// <summary>Says so if the device sends coil pairs that its profile lacks.</summary>
    public string? Mismatch { get; private set; }

    /// <summary>The latest bytes, until any have been of use.</summary>
    public byte[]? Undecoded { get; private set; }

    public void Decode(byte[] bytes, long arrival)
    {
        decoder.Decode(bytes, arrival, Accept);
        Undecoded = LastUsefulArrival is null ? bytes : null;
        uselessSince = arrival - LastUsefulArrival < LongestBurst ? null : uselessSince ?? arrival;
        UselessSeconds = 1e-9 * (arrival - (uselessSince ?? arrival));
    }

    /// <summary>Ends a half-read frame and measurement, as the link has gone.</summary>
    public void Break()
    {
        decoder.End();
        bursts.Flush();
        (uselessSince, UselessSeconds) = (null, 0);
    }

    /// <summary>Times the readings that arrived before a moment, and adds them to the pass.</summary>
    public void Release(long arrivedBefore, Func<long, double> surveyTime, bool fitClock)
    {
        while (waiting.TryPeek(out var next) && next.Arrival <= arrivedBefore)
        {
            var time = surveyTime(waiting.Dequeue().Arrival);
            if (next.Clock is null && Profile.IsMagnetic)
                time = Spread(time, waiting.TakeWhile(later => later.Arrival == next.Arrival).Count());
            next.AddAt(fitClock && next.Clock is { } own ? clock.Place(time, own) : time);
        }
    }

    /// <summary>Readings with no clock that came in one read were taken one after another, since the reading before them.</summary>
    double Spread(double arrived, int following)
    {
        const double longestIntervalSeconds = 0.5;
        var interval = Math.Clamp((arrived - lastSpread) / (following + 1), 0, longestIntervalSeconds);
        return lastSpread = arrived - following * interval;
    }

    void Accept(Message message, long arrival)
    {
        var before = LastUsefulArrival;
        switch (message)
        {
            case PositionMessage position:
                if (Pass is null)
                    LastUsefulArrival = arrival;
                acceptPosition(this, position, arrival);
                break;
            case CoilMessage coils:
                LastUsefulArrival = arrival;
                var known = bursts.UnknownInputs.Count;
                bursts.Add(coils, arrival);
                if (bursts.UnknownInputs.Count > known)
                    Mismatch = $"{Name} sends {string.Join(", ", bursts.UnknownInputs)}, "
                        + $"which profile '{Profile.Name}' lacks. Is it another model?";
                break;
            case FieldMessage fields:
                LastUsefulArrival = arrival;
                waiting.Enqueue((arrival, fields.WholeSeconds ? null : fields.Time, time => AddFields(time, fields)));
                break;
            case HousekeepingMessage housekeeping:
                Housekeeping = housekeeping;
                break;
        }
        uselessSince = LastUsefulArrival == before ? uselessSince : null;
    }

    void AddFields(double time, FieldMessage message)
    {
        double[] values = [.. message.Probes.Select(probe => probe.FieldNt ?? probe.GradientNtM ?? double.NaN)];
        if (Pair is null)
            Pass!.AddFields(time, values);
        else
            Pair.Add(Name, time, values[0]);
    }
}
