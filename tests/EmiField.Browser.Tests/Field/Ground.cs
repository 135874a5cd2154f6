using EmiField.Processing.Projection;
using EmiField.Simulators.Scenarios;

namespace EmiField.Browser.Tests.Field;

internal static class Ground
{
    static readonly Site Site = Scenario.Demo().Site;

    /// <summary>Where the simulators' own metres lie on the map.</summary>
    public static Place At(double x, double y)
    {
        var (latitude, longitude) = Site.Degrees(x, y);
        var (easting, northing) = CoordinateSystem.UtmAt(longitude, latitude).Project(longitude, latitude);
        return new(easting, northing);
    }
}
