using EmiField.Physics.Sounding;

namespace EmiField.Physics.FewLayers;

/// <summary>The result of a linear inversion.</summary>
/// <param name="SusceptibilitySi">A map for each layer: the reference profile plus the contrast. NaN where no channel has a value.</param>
/// <param name="Misfit">RMS of the residuals over their noise.</param>
/// <param name="RelativeRms">RMS of the residuals over that of the anomalies, each channel in units of its noise.</param>
/// <param name="ExpectedContrastSi">What set the damping. Give it to the other tiles of a survey, so that they match.</param>
internal sealed record LayerMaps(
    FitStatus Status, DepthRange[] Layers, float[][] SusceptibilitySi, double Misfit, double RelativeRms, double ExpectedContrastSi)
{
    /// <summary>For the operator; null when all is well.</summary>
    public string? Message => Status switch
    {
        FitStatus.TooFewReadings => "The area has too few readings to image.",
        FitStatus.Unresolved => "There are more layers than channels: the constraint, not the readings, tells them apart.",
        _ => null,
    };
}
