using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics.Cleaning;

/// <summary>The corrections of a magnetic channel that hold for a whole pass.</summary>
/// <remarks>A review fills them in one at a time, as each is estimated from readings that have had those before it.</remarks>
internal sealed record FieldCorrector(Pass Pass, MagneticChannel Channel)
{
    public Diurnal Diurnal { get; init; } = Diurnal.None;

    /// <summary>What the channel gains when the cart faces along the axis. It loses as much facing the other way.</summary>
    public double HeadingNt { get; init; }

    public double AxisAzimuth { get; init; }

    /// <summary>The probe's zero, or the Earth's field.</summary>
    public double LevelNt { get; init; }

    public double Apply(int reading, in Pose pose) => Channel.RawNt(Pass, reading) - Diurnal.At(Pass.Times[reading]) - LevelNt
        - (float.IsNaN(pose.Heading) ? 0 : HeadingNt * Math.Cos(pose.Heading - AxisAzimuth));

    /// <summary>Estimates the corrections of all the channels of a pass.</summary>
    public static FieldCorrector[] AllOf(Locator located, Layout? layout, MagneticSettings settings, BaseRecord? station)
    {
        var (pass, poses) = (located.Pass, located.Poses);
        FieldCorrector[] correctors = [.. MagneticChannel.AllOf(pass.Rig, settings).Select(channel =>
        {
            var corrector = new FieldCorrector(pass, channel) { AxisAzimuth = layout?.Azimuth ?? 0 };
            if (channel.Sensing.IsAbsolute)
                corrector = corrector with { Diurnal = DiurnalOf(corrector) ?? Diurnal.None };
            if (settings.Heading)
                corrector = corrector with { HeadingNt = LineLevel.HeadingErrorNt(Lines(corrector)) };
            var walked = Robust.Median(Robust.Sample(poses.Count).Where(i => poses[i].IsMoving).Select(i => corrector.Apply(i, poses[i])));
            var any = Robust.Median(Robust.Sample(pass.Count).Select(i => channel.RawNt(pass, i)));
            return corrector with { LevelNt = double.IsFinite(walked) ? walked : double.IsFinite(any) ? any : 0 };
        })];

        // Unlevelled probes keep their differences, but a map of anomalies still needs the Earth's field taken off.
        var earth = Robust.Median(correctors.Where(other => other.Channel.Sensing.IsAbsolute).Select(other => other.LevelNt));
        return settings.LevelProbes
            ? correctors
            : [.. correctors.Select(corrector => corrector with { LevelNt = corrector.Channel.Sensing.IsAbsolute ? earth : 0 })];

        Diurnal? DiurnalOf(FieldCorrector raw) => settings.Diurnal switch
        {
            DiurnalMethod.Auto or DiurnalMethod.Base when station is not null => Diurnal.From(station),
            DiurnalMethod.Off or DiurnalMethod.Base => null,
            DiurnalMethod.Auto when pass.TimesAreMadeUp => null,
            _ => Diurnal.BetweenVisits(pass, raw.Channel, poses.Count) ?? Diurnal.ThroughLines(Lines(raw)),
        };

        List<LineLevel> Lines(FieldCorrector corrector) =>
        [
            .. (layout?.Lines ?? [])
                .Select(line => LineLevel.Of(line, located, layout, i => corrector.Apply(i, poses[i])))
                .OfType<LineLevel>(),
        ];
    }
}
