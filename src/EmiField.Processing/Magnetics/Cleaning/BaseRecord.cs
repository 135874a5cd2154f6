using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics.Cleaning;

/// <summary>A base station's readings, seen from the clock of a pass that walks. It follows the station as that reads on.</summary>
internal sealed class BaseRecord
{
    /// <summary>The field is not known farther than this from one of the station's readings.</summary>
    const double LongestGapSeconds = 120;

    /// <summary>A median over so many readings to each side takes out the station's own spikes.</summary>
    const int Smoothing = 2;

    readonly Pass station;
    readonly double shiftSeconds;
    readonly double firstNt;

    BaseRecord(Pass station, Pass walker)
    {
        (this.station, shiftSeconds) = (station, walker.Clock.UtcOffsetSeconds - station.Clock.UtcOffsetSeconds);
        firstNt = Robust.Median(Robust.Sample(walker.Count, 50).Select(i => FieldNt(walker.Times[i])).Where(double.IsFinite).Take(1));
        CoveredShare = Robust.Sample(walker.Count, 1000).Average(i => Covers(walker.Times[i]) ? 1 : 0);
    }

    public string Name => station.Name;

    /// <summary>Of the walker's readings, those that the station has a reading near.</summary>
    public double CoveredShare { get; }

    /// <summary>The station of the pass's own recording, or else the file that covers most of its times. Null if none covers any.</summary>
    public static BaseRecord? For(Pass walker, IEnumerable<Pass> passes) => walker.TimesAreMadeUp || walker.Count == 0 ? null : passes
        .Where(pass => pass is { Rig: { IsBaseStation: true, Probes: [{ GapMetres: 0 }, ..] }, Count: > 0, TimesAreMadeUp: false })
        .Where(pass => pass.Clock.Date is null || walker.Clock.Date is null || pass.Clock.Date == walker.Clock.Date)
        .Select(pass => new BaseRecord(pass, walker))
        .Where(record => record.CoveredShare > 0 && double.IsFinite(record.firstNt))
        .MaxBy(record => (record.station.Clock == walker.Clock, record.CoveredShare));

    /// <summary>Beyond its ends the station's nearest value is held.</summary>
    public double GainNt(double time) => FieldNt(time) - firstNt is var gain && double.IsFinite(gain) ? gain : 0;

    double FieldNt(double time)
    {
        var (before, after, share) = Around(time, station.Count);
        return double.Lerp(Smoothed(before), Smoothed(after), share);
    }

    bool Covers(double time)
    {
        var (before, after, _) = Around(time, station.Count);
        return Math.Min(Math.Abs(station.Times[before] - time - shiftSeconds), Math.Abs(station.Times[after] - time - shiftSeconds))
            < LongestGapSeconds;
    }

    (int Before, int After, double Share) Around(double time, int count)
    {
        var after = Math.Min(station.FirstFrom(time + shiftSeconds, count), count - 1);
        var before = Math.Max(0, after - 1);
        var span = station.Times[after] - station.Times[before];
        return (before, after, span > 0 ? Math.Clamp((time + shiftSeconds - station.Times[before]) / span, 0, 1) : 0);
    }

    double Smoothed(int reading)
    {
        Span<double> near = stackalloc double[2 * Smoothing + 1];
        var (count, last) = (0, station.Count - 1);
        for (var i = reading - Smoothing; i <= reading + Smoothing; i++)
        {
            if (station.FieldNt(Math.Clamp(i, 0, last), station.Rig.Probes[0]) is var field && double.IsFinite(field))
                near[count++] = field;
        }
        near[..count].Sort();
        return count == 0 ? double.NaN : near[count / 2];
    }
}
