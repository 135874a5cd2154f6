namespace EmiField.Processing.Timing;

/// <summary>The survey's time: it starts from the computer's clock, and then advances with the receiver's.</summary>
/// <remarks>
/// Fixes are thus spaced as they were measured, however they arrived, and a stream played ten times too fast keeps its speeds.
/// Only the receiver's time of day is used, so midnight and a wrong date do no harm.
/// </remarks>
internal sealed class SurveyClock
{
    const double Day = 86400;

    /// <summary>A receiver's clock that parts from the computer's by more than this between two fixes has stepped.</summary>
    const double LargestStepSeconds = 60;

    (double Arrival, double Time)? previous;
    (double Arrival, double Time)? latest;
    double? latestClock;

    /// <summary>Added to survey time, gives the receiver's.</summary>
    public double UtcOffsetSeconds { get; private set; }

    /// <summary>A difference of two times of day, taken the short way round.</summary>
    public static double Wrap(double seconds) => Math.IEEERemainder(seconds, Day);

    /// <summary>The survey time of a fix, or null if it repeats the last one's epoch.</summary>
    /// <param name="arrival">Seconds on the computer's clock.</param>
    /// <param name="clock">The receiver's time of day.</param>
    public double? AddFix(double arrival, double? clock)
    {
        var time = arrival;
        if (latest is { } last)
        {
            var waited = Math.Max(arrival - last.Arrival, 1e-6);
            var step = clock - latestClock is { } difference ? Wrap(difference) : waited;
            if (step == 0)
                return null;
            time = last.Time + (step < 0 || Math.Abs(step - waited) > LargestStepSeconds ? waited : step);
        }
        else if (clock is not null)
        {
            UtcOffsetSeconds = Wrap(clock.Value - time);
        }
        (previous, latest, latestClock) = (latest, (arrival, time), clock);
        return time;
    }

    /// <summary>The survey time of an arrival: between the last two fixes, or at the computer's rate outside them.</summary>
    public double At(double arrival)
    {
        if (latest is not { } last)
            return arrival;
        if (arrival >= last.Arrival || previous is not { } before)
            return last.Time + arrival - last.Arrival;
        return arrival <= before.Arrival
            ? before.Time + arrival - before.Arrival
            : double.Lerp(before.Time, last.Time, (arrival - before.Arrival) / (last.Arrival - before.Arrival));
    }
}
