using EmiField.Processing.Correcting;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics.Cleaning;

/// <summary>The anomaly that one channel read, in nT. It is NaN at a spike or a missing reading.</summary>
/// <remarks>A line that is being walked borrows its level from an earlier one, and keeps its spikes, until it is closed.</remarks>
internal sealed class CleanField
{
    const double SpikeNoises = 12;
    const double LeastSpikeNt = 3;

    /// <summary>What lies shallower than this below the ground, and is seen by one reading only, is taken for a spike.</summary>
    const double PloughSoilMetres = 0.3;

    readonly Locator located;
    readonly Layout? layout;
    readonly ProcessingSettings settings;
    readonly double isolation;

    /// <summary>The level of the latest line that was walked each way.</summary>
    readonly Dictionary<int, double> latestNt = [];

    public CleanField(FieldCorrector corrector, Locator located, Layout? layout, ProcessingSettings settings)
    {
        (Corrector, this.located, this.layout, this.settings) = (corrector, located, layout, settings);
        Values = new(located.Poses.Count + located.Poses.Count / 16);
        NoiseNt = Noise.Of(located.Poses, i => Channel.RawNt(located.Pass, i));

        // The sparser the readings, the more a true anomaly may stand out from those beside it.
        var sparseness = (layout?.StepMetres ?? 0) / (Channel.Sensing.HeightMetres + PloughSoilMetres);
        isolation = Math.Max(4, 16 * Math.Pow(sparseness, 3));
    }

    public FieldCorrector Corrector { get; }

    public MagneticChannel Channel => Corrector.Channel;

    public GrowingList<float> Values { get; }

    /// <summary>The scatter from one reading to the next.</summary>
    public double NoiseNt { get; }

    /// <summary>By a line's number: what was taken off it to bring its median to zero.</summary>
    public Dictionary<int, double> LineLevelsNt { get; } = [];

    /// <summary>Takes in the readings that have been located since the last call.</summary>
    public void CatchUp()
    {
        for (var reading = Values.Count; reading < located.Poses.Count; reading++)
        {
            var pose = located.Poses[reading];
            Values.Add((float)(Corrector.Apply(reading, pose) - Borrowed(pose)));
        }
    }

    /// <summary>Levels and despikes the readings that have one line's number: the line, and the turn after it.</summary>
    public void Close(int first, int end)
    {
        var poses = located.Poses;
        var values = new double[end - first];
        for (var i = first; i < end; i++)
            values[i - first] = Corrector.Apply(i, poses[i]);
        var level = 0.0;
        if (settings.Magnetics.ZeroMedian && SurveyLine.Of(poses.Span[first..end]) is [var part, ..])
        {
            var line = part with { First = first + part.First, Last = first + part.Last };
            level = Borrowed(poses[(line.First + line.Last) / 2]);
            if (LineLevel.Of(line, located, layout, i => values[i - first]) is { } own)
                latestNt[own.Way] = level = LineLevel.Rival(values[part.First..(part.Last + 1)], own.Nt, level, NoiseNt) ?? own.Nt;
            LineLevelsNt[line.Number] = level;
        }
        for (var i = 0; i < values.Length; i++)
            Values[first + i] = settings.Spikes && IsSpike(values, i) ? float.NaN : (float)(values[i] - level);
    }

    double Borrowed(in Pose pose) => LineLevel.WayOf(pose, layout) is var way && latestNt.TryGetValue(way, out var level)
        ? level
        : latestNt.GetValueOrDefault(-way);

    bool IsSpike(double[] values, int i)
    {
        // At an end of the line, the readings on its one side stand for both.
        double At(int offset) => values[i + offset >= 0 && i + offset < values.Length ? i + offset : i - offset];
        if (values.Length < 5)
            return false;
        var leap = Math.Abs(values[i] - (At(-1) + At(1)) / 2);
        var around = Math.Max(Math.Abs(At(-1) - At(1)), Math.Max(Math.Abs(At(-1) - At(-2)), Math.Abs(At(1) - At(2))));
        return leap > Math.Max(LeastSpikeNt, SpikeNoises * NoiseNt) && leap > isolation * around;
    }
}
