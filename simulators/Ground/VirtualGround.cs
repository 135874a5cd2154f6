using System.Collections.Concurrent;
using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;

namespace EmiField.Simulators.Ground;

/// <summary>A box in the site's own metres, with its contrasts to the host.</summary>
internal sealed record Body(Box Box, double SusceptibilitySi, double ConductivityMsM = 0)
{
    public static Body Between(
        double x0, double y0, double x1, double y1, double top, double bottom, double susceptibilitySi, double conductivityMsM = 0) =>
        new(new((x0 + x1) / 2, (y0 + y1) / 2, (top + bottom) / 2, x1 - x0, y1 - y0, bottom - top), susceptibilitySi, conductivityMsM);
}

/// <summary>Bodies in a uniform host. Their response is integrated in space, with no grid and no transform.</summary>
/// <remarks>Both properties are linear in the bodies (eq. 2 of Guillemoteau et al. 2019, and Born's approximation).</remarks>
internal sealed class VirtualGround(double hostMsM, double hostSusceptibilitySi, IReadOnlyList<Body> bodies)
{
    /// <summary>Bodies farther than this many separations add less than the instruments' last digit.</summary>
    const double Reach = 5;

    const double ConductivityStepMsM = 0.02;

    readonly ConcurrentDictionary<(CoilPair, long), Complex> halfSpaces = new();
    readonly ConcurrentDictionary<(CoilPair, GroundProperty), Sensitivity> kernels = new();

    public double HostMsM => hostMsM;

    public IReadOnlyList<Body> Bodies => bodies;

    /// <summary>In-phase and quadrature in ppm, for a pair with its midpoint at (x, y), pointing at an angle from x towards y.</summary>
    public Complex ResponsePpm(CoilPair pair, double x, double y, double angleRadians)
    {
        var apparent = hostMsM + Anomaly(GroundProperty.Conductivity, body => body.ConductivityMsM);
        var host = halfSpaces.GetOrAdd(
            (pair, (long)Math.Round(Math.Max(0, apparent) / ConductivityStepMsM)),
            key => LayeredEarth.Response(key.Item1, [new Layer(1e-3 * ConductivityStepMsM * key.Item2, hostSusceptibilitySi)]));
        return 1e6 * (host + Anomaly(GroundProperty.Susceptibility, body => body.SusceptibilitySi));

        double Anomaly(GroundProperty property, Func<Body, double> contrast)
        {
            var integral = new BoxIntegral(kernels.GetOrAdd((pair, property), key => new(key.Item1, key.Item2)), angleRadians);
            var sum = 0.0;
            foreach (var body in bodies)
            {
                var box = body.Box with { X = body.Box.X - x, Y = body.Box.Y - y };
                if (contrast(body) != 0
                    && Math.Max(Math.Abs(box.X) - box.SizeX / 2, Math.Abs(box.Y) - box.SizeY / 2)
                        < Reach * Math.Max(1, pair.SeparationMetres))
                    sum += contrast(body) * integral.Over(box);
            }
            return sum;
        }
    }
}
