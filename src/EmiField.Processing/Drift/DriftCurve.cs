using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Drift;

/// <summary>A lasting step in a channel's level, which starts at a reading.</summary>
internal readonly record struct Jump(int Reading, double Ppm);

/// <summary>What the instrument added to one component of one channel, in ppm: C1(t) of Guillemoteau et al. 2019, eq. 4.</summary>
internal sealed record DriftCurve
{
    public static readonly DriftCurve None = new();

    /// <summary>The time of the first knot.</summary>
    public double StartSeconds { get; init; }

    public double KnotSeconds { get; init; } = 1;

    /// <summary>The curve is straight between these, and holds its value beyond them.</summary>
    public double[] KnotsPpm { get; init; } = [];

    public Jump[] Jumps { get; init; } = [];

    public double PpmPerDegree { get; init; }

    /// <summary>The temperature at which <see cref="PpmPerDegree"/> adds nothing.</summary>
    public double DatumDegrees { get; init; }

    /// <summary>Added when travelling along <see cref="AxisAzimuth"/>, and taken off on the way back.</summary>
    public double HeadingPpm { get; init; }

    public double AxisAzimuth { get; init; }

    public bool IsNone => KnotsPpm.Length == 0 && Jumps.Length == 0 && PpmPerDegree == 0 && HeadingPpm == 0;

    public double At(Pass pass, int reading, in Pose pose)
    {
        var ppm = Smooth(pass.Times[reading]);
        foreach (var jump in Jumps)
            ppm += reading >= jump.Reading ? jump.Ppm : 0;
        if (PpmPerDegree != 0 && pass.Housekeeping[reading].TemperatureC is var degrees && float.IsFinite(degrees))
            ppm += PpmPerDegree * (degrees - DatumDegrees);
        if (HeadingPpm != 0 && pose.IsMoving)
            ppm += HeadingPpm * Math.Cos(pose.Course - AxisAzimuth);
        return ppm;
    }

    double Smooth(double time)
    {
        if (KnotsPpm.Length < 2 || double.IsNaN(time))
            return 0;
        var place = Math.Clamp((time - StartSeconds) / KnotSeconds, 0, KnotsPpm.Length - 1);
        var knot = Math.Min((int)place, KnotsPpm.Length - 2);
        return double.Lerp(KnotsPpm[knot], KnotsPpm[knot + 1], place - knot);
    }
}
