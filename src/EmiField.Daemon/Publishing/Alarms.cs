using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Links;
using EmiField.Daemon.Stations;
using EmiField.Processing;
using EmiField.Processing.Export.Reporting;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Locating;

namespace EmiField.Daemon.Publishing;

/// <summary>What the operator must know now. An alarm means that ground is walked for nothing; a warning, that data are poorer.</summary>
internal static class Alarms
{
    const double SilentSeconds = 2;

    /// <summary>A 12 V battery has little left under this.</summary>
    const double LowVolts = 11;

    public static IEnumerable<Alarm> Of(StationView view)
    {
        foreach (var alarm in view.Alarms.Concat(view.Links.SelectMany(link => OfLink(view, link))))
            yield return alarm;
        if (view.Live?.Failure is { } failure)
            yield return new("processing", AlarmLevel.Alarm, $"The map is not being updated. {failure}");
        if (view.State == StationState.Finished || view.IsCatchingUp)
            yield break;
        foreach (var alarm in (view.Feed?.Devices.SelectMany(OfInstrument) ?? []).Concat(OfWalk(view)))
            yield return alarm;
    }

    static IEnumerable<Alarm> OfLink(StationView view, LinkView link)
    {
        var name = link.Device.Name;
        var feed = view.IsCatchingUp ? null : view.Feed?.Devices.Find(device => device.Name == name);
        var patience = Math.Max(SilentSeconds, 1.5 * Interval(feed));
        if (link.State is { Connected: false } down)
        {
            yield return new("disconnected", AlarmLevel.Alarm, $"{name}: {down.Problem}", name);
        }
        else if (view.SecondsSince(link.LastBytes?.Time ?? link.Started) > patience)
        {
            yield return new("silent", AlarmLevel.Alarm, $"{name} is silent. Check its power and cable.", name);
        }
        else if (feed?.UselessSeconds > patience && link.LastBytes is { } last)
        {
            var advice = $"It is recorded; check the baud rate and profile: {feed.LastDamaged ?? PortProbe.SampleOf(last.Bytes)}";
            yield return new("undecoded", AlarmLevel.Alarm, $"{name} sends what its profile cannot read. {advice}", name);
        }
    }

    /// <summary>The usual time between an instrument's readings, as one set to a slow rate is not silent.</summary>
    static double Interval(DeviceFeed? device) => device?.Pass is { Count: > 5 and var count } pass
        ? Math.Min(10, Robust.Median(Enumerable.Range(count - 5, 5).Select(reading => pass.Times[reading] - pass.Times[reading - 1])))
        : 0;

    static IEnumerable<Alarm> OfInstrument(DeviceFeed device)
    {
        if (device.Mismatch is { } mismatch)
            yield return new("wrong-profile", AlarmLevel.Alarm, mismatch, device.Name);
        if (device.Housekeeping is { SupplyV: < (float)LowVolts and var volts })
            yield return new("battery", AlarmLevel.Warning, $"The battery of {device.Name} is down to {volts:0.0} V.", device.Name);
        if (device.Pass is { Count: > 0 } pass && Locator.IsTilted(pass.Housekeeping[pass.Count - 1], pass.Rig))
            yield return new("tilt", AlarmLevel.Warning, $"{device.Name} is tilted by more than 10 degrees.", device.Name);
    }

    static IEnumerable<Alarm> OfWalk(StationView view)
    {
        var (state, here) = (view.Live?.State, Progress.Of(view.Live?.State));
        if (view.Feed is { } feed && (view.Links.Count == 0 || view.SecondsSince(view.Links[0].Started) > SilentSeconds))
        {
            if (feed.LastPosition is not ({ Quality: not FixQuality.None }, var arrival) || view.SecondsSince(arrival) > SilentSeconds)
                yield return new("no-fix", AlarmLevel.Alarm, "There is no position. Readings are recorded, but cannot be mapped.");
            else if (here?.Pose.Flags.HasFlag(ReadingFlags.PoorFix) == true)
                yield return new("poor-fix", AlarmLevel.Warning, "The fix is poor. These readings are mapped, but not inverted.");
        }

        if (here is { IsTooFast: true })
        {
            const string advice = "too far to image walls. Slow down, or raise the instrument's rate.";
            yield return new("speed", AlarmLevel.Warning, $"Readings are {here.StepMetres:0.0} m apart, {advice}");
        }

        if (state?.Passes.Any(pass => pass.Layout?.Lines.Count > 3) == true && ResultWarnings.Coarseness(state) is { } coarse)
            yield return new("spacing", AlarmLevel.Warning, coarse);
    }
}
