namespace EmiField.Physics.Magnetics.Filtering;

/// <summary>The prism whose anomaly is inverted, and the filter that does it.</summary>
/// <param name="DepthMetres">Of the prism's top, below the ground.</param>
/// <param name="SideMetres">Of its square plan.</param>
/// <param name="ThicknessMetres">From its top to its bottom.</param>
/// <param name="LengthMetres">From the filter's first tap to its last: the paper's 5 by 5 points on a 1 m grid are 4 m.</param>
/// <param name="Damping">White noise allowed for, as a share of the shape function's peak power. The paper has none.</param>
internal sealed record InverseFilterSettings(
    double DepthMetres = 0.3, double SideMetres = 0.5, double ThicknessMetres = 0.5, double LengthMetres = 4, double Damping = 1e-2)
{
    /// <summary>Refuses values that make no sense on any grid.</summary>
    public void Check()
    {
        Require.Within(DepthMetres, 0, 20, "filter depth", "m below the ground");
        Require.Within(SideMetres, 0.01, 20, "side of the filter's prism", "m");
        Require.Within(ThicknessMetres, 0.01, 20, "thickness of the filter's prism", "m");
        Require.Within(LengthMetres, SideMetres, 200, "filter length", "m");
        Require.Within(Damping, 1e-6, 1, "filter's damping", "");
    }
}
