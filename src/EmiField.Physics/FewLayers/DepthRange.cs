using EmiField.Physics.Layered;

namespace EmiField.Physics.FewLayers;

/// <summary>A layer in which the susceptibility may depart from the reference profile.</summary>
internal readonly record struct DepthRange(double TopMetres, double BottomMetres)
{
    public double ThicknessMetres => BottomMetres - TopMetres;

    public double CentreMetres => (TopMetres + BottomMetres) / 2;

    public static DepthRange Around(double centreMetres, double thicknessMetres) =>
        new(centreMetres - thicknessMetres / 2, centreMetres + thicknessMetres / 2);

    public double MeanSusceptibilitySi(ReadOnlySpan<Layer> profile)
    {
        double sum = 0, top = 0;
        for (var i = 0; i < profile.Length; top += profile[i++].ThicknessMetres)
        {
            var bottom = i == profile.Length - 1 ? BottomMetres : Math.Min(BottomMetres, top + profile[i].ThicknessMetres);
            sum += profile[i].SusceptibilitySi * Math.Max(0, bottom - Math.Max(top, TopMetres));
        }
        return sum / ThicknessMetres;
    }
}
