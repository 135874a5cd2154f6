using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Drivers;

/// <summary>One measurement of all the coil pairs.</summary>
/// <param name="Arrival">When its first byte came.</param>
/// <param name="Clock">The device's time of day in seconds, if it has one.</param>
/// <param name="Values">Conductivity in mS/m and in-phase in ppt for each of the profile's channels; NaN where a frame was lost.</param>
internal sealed record Burst(long Arrival, double? Clock, float[] Values);

/// <summary>Gathers the sentences of one measurement, which come shortest array first.</summary>
/// <remarks>With milliseconds off, a second's bursts share one time. So order groups them, and they are spread over the second.</remarks>
internal sealed class BurstAssembler(Profile profile, Action<Burst> accept)
{
    readonly Dictionary<string, int> channels = profile.Channels.Index().ToDictionary(entry => entry.Item.Input, entry => entry.Index);
    readonly SortedSet<string> strangers = [];
    Burst? open;
    double? stamp;
    int lastChannel;
    int inThisSecond;
    int inLastSecond;

    /// <summary>Inputs that the device sends and the profile lacks: a sign of the wrong profile.</summary>
    public IReadOnlyCollection<string> UnknownInputs => strangers;

    public void Add(CoilMessage message, long arrival)
    {
        foreach (var coil in message.Coils)
        {
            if (!channels.TryGetValue(coil.Input, out var channel))
            {
                strangers.Add(coil.Input);
                continue;
            }
            if (message.Time != stamp || channel <= lastChannel)
                Flush();
            open ??= new(arrival, Clock(message), [.. Enumerable.Repeat(float.NaN, 2 * channels.Count)]);
            (open.Values[2 * channel], open.Values[2 * channel + 1], lastChannel) = (coil.ConductivityMsM, coil.InphasePpt, channel);
            if (channel == channels.Count - 1)
                Flush();
        }
    }

    /// <summary>Passes on a burst that is still short of its last sentence.</summary>
    public void Flush()
    {
        if (open is not null)
            accept(open);
        open = null;
    }

    double? Clock(CoilMessage message)
    {
        (inLastSecond, inThisSecond) = message.Time == stamp ? (inLastSecond, inThisSecond + 1) : (inThisSecond, 1);
        stamp = message.Time;
        return message.WholeSeconds ? stamp + (inThisSecond - 1.0) / Math.Max(inLastSecond, inThisSecond) : stamp;
    }
}
