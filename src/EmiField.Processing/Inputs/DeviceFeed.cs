using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Surveys;
using EmiField.Processing.Timing;

namespace EmiField.Processing.Inputs;

/// <summary>One device of a recording: decodes its bytes, and puts its readings into its pass once their time is known.</summary>
internal sealed class DeviceFeed
{
    readonly StreamDecoder decoder;
    readonly BurstAssembler bursts;
    readonly DeviceClock clock = new();
    readonly Queue<(Burst Burst, Housekeeping Housekeeping)> waiting = new();
    readonly Action<DeviceFeed, PositionMessage, long> acceptPosition;

    public DeviceFeed(string name, Profile profile, Pass? pass, Action<DeviceFeed, PositionMessage, long> acceptPosition)
    {
        (Name, Profile, Pass, this.acceptPosition) = (name, profile, pass, acceptPosition);
        decoder = new(profile);
        bursts = new(profile, burst => waiting.Enqueue((
            burst, Housekeeping is { } last ? new(last.TemperatureC, last.PitchDeg, last.RollDeg) : Surveys.Housekeeping.Unknown)));
    }

    public string Name { get; }

    public Profile Profile { get; }

    /// <summary>Null for a device that only gives positions.</summary>
    public Pass? Pass { get; }

    public long GoodFrames => decoder.GoodFrames;

    public long DamagedFrames => decoder.DamagedFrames;

    public string? LastDamaged => decoder.LastDamaged;

    /// <summary>When the latest frame came that the profile has a use for.</summary>
    public long? LastUsefulArrival { get; private set; }

    public HousekeepingMessage? Housekeeping { get; private set; }

    /// <summary>Says so if the device sends coil pairs that its profile lacks.</summary>
    public string? Mismatch { get; private set; }

    public void Decode(byte[] bytes, long arrival) => decoder.Decode(bytes, arrival, Accept);

    /// <summary>Ends a half-read frame and measurement, as the link has gone.</summary>
    public void Break()
    {
        decoder.End();
        bursts.Flush();
    }

    /// <summary>Times the readings that arrived before a moment, and adds them to the pass.</summary>
    public void Release(long arrivedBefore, Func<long, double> surveyTime, bool fitClock)
    {
        while (Pass is not null && waiting.TryPeek(out var next) && next.Burst.Arrival <= arrivedBefore)
        {
            var (burst, housekeeping) = waiting.Dequeue();
            var time = surveyTime(burst.Arrival);
            Pass.Add(fitClock && burst.Clock is { } own ? clock.Place(time, own) : time, burst.Values, housekeeping);
        }
    }

    void Accept(Message message, long arrival)
    {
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
                    Mismatch = $"{Name} sends {string.Join(", ", bursts.UnknownInputs)}, which profile '{Profile.Name}' lacks. Is it another model?";
                break;
            case HousekeepingMessage housekeeping:
                Housekeeping = housekeeping;
                break;
        }
    }
}
