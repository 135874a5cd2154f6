namespace EmiField.Simulators.Instruments;

/// <summary>What is wrong with a simulated instrument.</summary>
internal sealed record Faults
{
    public double InPhaseNoisePpm { get; init; } = 50;

    public double ConductivityNoiseMsM { get; init; } = 0.1;

    /// <summary>How far the in-phase has drifted by the end of the walk, as the instrument warms up. Channels differ in sign.</summary>
    public double InPhaseDriftPpm { get; init; }

    public double QuadratureDriftPpm { get; init; }

    /// <summary>Whether the reported temperature follows the drift. If not, it is constant.</summary>
    public bool DriftShowsInTemperature { get; init; }

    /// <summary>Steps of the in-phase: when, and by how much.</summary>
    public IReadOnlyList<(double Seconds, double Ppm)> Jumps { get; init; } = [];

    /// <summary>How long after passing a place the instrument reports it.</summary>
    public double LagSeconds { get; init; }

    /// <summary>Reported over true response, for each channel; one for those not listed.</summary>
    public IReadOnlyList<double> Gains { get; init; } = [];

    /// <summary>The share of readings that carry a spike.</summary>
    public double SpikeShare { get; init; }

    /// <summary>What a magnetic probe gains when the cart faces along x. It loses as much facing the other way.</summary>
    public double HeadingErrorNt { get; init; }

    /// <summary>How much more each magnetic probe reads than the one before it; the first reads this much too.</summary>
    public double ProbeOffsetNt { get; init; }
}
