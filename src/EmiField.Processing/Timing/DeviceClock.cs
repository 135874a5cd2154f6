namespace EmiField.Processing.Timing;

/// <summary>Fits an instrument's own clock to the arrival of its readings, so that USB bunching does not shake them.</summary>
/// <remarks>The offset is the median over the latest readings, which follows a clock that runs a little fast or slow.</remarks>
internal sealed class DeviceClock
{
    const int Window = 255;
    const int RefitEvery = 16;

    /// <summary>A clock that gains this much on the arrivals in one step has been set.</summary>
    const double LargestStepSeconds = 10;

    readonly float[] offsets = new float[Window];
    (double Arrival, double Clock)? latest;
    double unwrapped;
    double offset;
    int count;

    /// <summary>The survey time of a reading.</summary>
    /// <param name="arrival">The survey time at which it arrived.</param>
    /// <param name="clock">The instrument's time of day.</param>
    public double Place(double arrival, double clock)
    {
        var step = latest is { } last ? SurveyClock.Wrap(clock - last.Clock) : -1;
        var waited = arrival - latest?.Arrival ?? 0;

        // A link that stalls makes arrivals late for a while; a clock that was set, or stopped, makes them so for good.
        if (step < 0 || Math.Abs(step - waited) > LargestStepSeconds + 0.01 * step || (step == 0 && waited > 1))
            (unwrapped, count) = (arrival, 0);
        else
            unwrapped += step;
        latest = (arrival, clock);

        offsets[count++ % Window] = (float)(arrival - unwrapped);
        if (count < 2 * RefitEvery || count % RefitEvery == 0)
            offset = Robust.Median(offsets.AsSpan(0, Math.Min(count, Window)));
        return unwrapped + offset;
    }
}
