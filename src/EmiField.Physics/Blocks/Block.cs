namespace EmiField.Physics.Blocks;

/// <summary>An upright, uniform box in the ground. X is east and Y north, both of its centre.</summary>
/// <param name="AzimuthDegrees">Of the length, clockwise from Y.</param>
/// <param name="ConductivitySiemensPerMetre">Its own, not a contrast.</param>
/// <param name="SusceptibilityContrastSi">Its own less that of the ground around it.</param>
internal readonly record struct Block(
    double XMetres,
    double YMetres,
    double LengthMetres,
    double WidthMetres,
    double AzimuthDegrees,
    double TopMetres,
    double ThicknessMetres,
    double ConductivitySiemensPerMetre,
    double SusceptibilityContrastSi)
{
    public double BottomMetres => TopMetres + ThicknessMetres;

    public bool IsValid =>
        this is { LengthMetres: > 0, WidthMetres: > 0, TopMetres: >= 0, ThicknessMetres: > 0, ConductivitySiemensPerMetre: > 0 }
        && double.IsFinite(XMetres + YMetres + LengthMetres + WidthMetres + AzimuthDegrees + BottomMetres)
        && double.IsFinite(ConductivitySiemensPerMetre + SusceptibilityContrastSi);
}
