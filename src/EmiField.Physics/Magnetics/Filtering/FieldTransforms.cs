using System.Numerics;

namespace EmiField.Physics.Magnetics.Filtering;

/// <summary>Filters that turn a map in nT into the one that would be measured elsewhere. They keep its mean level.</summary>
/// <remarks>A sensor pair's response is a factor of the spectrum on both sides, so they serve single sensors and pairs alike.</remarks>
internal static class FieldTransforms
{
    /// <summary>The map with both the magnetisation and the measured component pointing down.</summary>
    /// <remarks>
    /// The gain is 1 / (T_sensor T_magnetisation), with T = down + i (x kx + y ky) / k. Near the equator the product vanishes for
    /// features that run north and south. Where it is under 1 / mostGain its phase is still undone, but the gain falls back to
    /// zero with it. The default leaves total-field maps exact for inclinations beyond 21 degrees.
    /// </remarks>
    public static WindowFilter ReductionToPole(int size, double cellMetres, MagneticSensor sensor, Xyz magnetisation, double mostGain = 8)
    {
        Require.Positive(magnetisation.Length, "length of the magnetisation's direction");
        var floor = 1 / Require.Within(mostGain, 1, 1000, "largest gain of the reduction to the pole", "");
        var direction = magnetisation.Unit();
        return WindowFilter.Of(size, cellMetres, (kx, ky) =>
        {
            var k = double.Hypot(kx, ky);
            var skew = k == 0 ? 1 : Factor(sensor.Axis) * Factor(direction);
            return Complex.Conjugate(skew) / Math.Pow(Math.Max(skew.Magnitude, floor), 2);

            Complex Factor(Xyz unit) => new(-unit.Z, (unit.X * kx + unit.Y * ky) / k);
        });
    }

    /// <summary>The map with the sensors raised, or lowered if the rise is negative: a gain of g = exp(-k rise).</summary>
    /// <remarks>Downwards g is divided by 1 + ((g - 1) / (2 mostGain))^2, so that short waves, which are all noise, die out.</remarks>
    public static WindowFilter Continuation(int size, double cellMetres, double riseMetres, double mostGain = 20)
    {
        Require.Within(riseMetres, -100, 1000, "height of the continuation", "m");
        Require.Within(mostGain, 1, 10_000, "largest gain of the continuation", "");
        return WindowFilter.Of(size, cellMetres, (kx, ky) =>
        {
            var gain = Math.Exp(Math.Min(-double.Hypot(kx, ky) * riseMetres, 100));
            return riseMetres >= 0 ? gain : gain / (1 + Math.Pow((gain - 1) / (2 * mostGain), 2));
        });
    }
}
