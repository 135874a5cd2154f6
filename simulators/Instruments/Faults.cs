namespace EmiField.Simulators.Instruments;

/// <summary>What is wrong with a simulated induction meter. Sizes are in ppm.</summary>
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
}
