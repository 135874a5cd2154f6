using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>The layers under one point.</summary>
/// <param name="Layers">NaN where a property is free and its component has no readings.</param>
/// <param name="Deviations">One standard deviation of each value, in its unit; zero where it is fixed.</param>
/// <param name="QuadratureMisfit">RMS of the residuals over their noise: near one for a good fit.</param>
/// <param name="RelativeRms">RMS of the quadrature's residuals over the RMS of its readings.</param>
internal sealed record SoundingModel(
    FitStatus Status,
    Layer[] Layers,
    Layer[] Deviations,
    double QuadratureMisfit,
    double InPhaseMisfit,
    double RelativeRms,
    double DepthOfInvestigationMetres)
{
    /// <summary>For the operator; null when all is well.</summary>
    public string? Message => Status switch
    {
        FitStatus.TooFewReadings => "There are no readings to invert.",
        FitStatus.Unresolved => "There are more unknowns than the channels resolve: fix some values, or use fewer layers.",
        FitStatus.NotConverged => "The layered inversion did not converge.",
        _ => null,
    };
}
