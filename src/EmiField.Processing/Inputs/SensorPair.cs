using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Inputs;

/// <summary>Two magnetometers, one above the other, as one pass. The upper one is interpolated to the times of the lower.</summary>
internal sealed class SensorPair(Pass pass)
{
    /// <summary>The upper sensor is not interpolated over a longer silence, nor waited for.</summary>
    const double LongestGapSeconds = 1.5;

    readonly Queue<(double Time, double FieldNt)> lower = new(), upper = new();
    (double Time, double FieldNt) upperBefore = (double.NegativeInfinity, double.NaN);
    double latest = double.NegativeInfinity;

    /// <summary>The device that each upper one is above. Refuses pairs that cannot be.</summary>
    public static Dictionary<string, SessionDevice> LowerByUpper(IReadOnlyList<SessionDevice> devices)
    {
        Dictionary<string, SessionDevice> pairs = [];
        foreach (var device in devices.Where(device => device.Rig?.Above is not null))
        {
            var under = devices.FirstOrDefault(other => other.Name == device.Rig!.Above && other.Rig?.Above is null);
            if (!IsOneSensor(device) || !IsOneSensor(under) || pairs.ContainsValue(under!))
            {
                throw new SettingsException($"{device.Name} cannot be above '{device.Rig!.Above}'. "
                    + "Name another device; both must be total-field magnetometers with one sensor.");
            }
            pairs[device.Name] = under!;
        }
        return pairs;

        static bool IsOneSensor(SessionDevice? device) => device?.Profile.Probes is [{ Kind: ProbeKind.TotalField }];
    }

    /// <summary>The lower device's profile, with both sensors.</summary>
    public static Profile Joined(Profile lower) => lower with { Probes = ProfileCatalogue.Find("magnetometer-pair").Probes };

    public void Add(string device, double time, double fieldNt)
    {
        (device == pass.Device ? lower : upper).Enqueue((time, fieldNt));
        latest = Math.Max(latest, time);
        Join(latest - 2 * LongestGapSeconds);
    }

    /// <summary>Passes on the readings that still wait for the upper sensor.</summary>
    public void Flush() => Join(double.PositiveInfinity);

    void Join(double overdue)
    {
        while (lower.TryPeek(out var reading))
        {
            SkipUpper(reading.Time);
            var isBetween = upper.TryPeek(out var after);
            if (!isBetween && reading.Time > overdue)
                return;
            var span = after.Time - upperBefore.Time;
            var above = reading.Time == upperBefore.Time ? upperBefore.FieldNt
                : isBetween && span <= LongestGapSeconds
                    ? double.Lerp(upperBefore.FieldNt, after.FieldNt, (reading.Time - upperBefore.Time) / span)
                : double.NaN;
            pass.AddFields(reading.Time, [lower.Dequeue().FieldNt, above]);
        }
        SkipUpper(overdue);
    }

    void SkipUpper(double until)
    {
        while (upper.TryPeek(out var next) && next.Time <= until)
            upperBefore = upper.Dequeue();
    }
}
