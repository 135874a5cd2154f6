using System.Collections.Concurrent;
using EmiField.Physics.Coils;

namespace EmiField.Physics.Layered;

/// <summary>The uniform ground that explains one coil pair's reading (Guillemoteau et al. 2019, section 4.3).</summary>
/// <remarks>
/// The full solution is tabulated against conductivity, at zero susceptibility, while the quadrature still rises.
/// Beyond its peak two grounds fit a reading, and that is metal in practice.
/// </remarks>
internal sealed class HalfSpace
{
    const double LowestSiemensPerMetre = 1e-5;
    const int Decades = 6;
    const int StepsPerDecade = 50;

    /// <summary>Under this share of the primary field per unit of kappa / 2, apparent susceptibility is mostly noise.</summary>
    const double BlindBelow = 0.1;

    static readonly ConcurrentDictionary<CoilPair, HalfSpace> Known = new();

    readonly double[] quadratures;
    readonly double[] conductivityPerQuadrature;
    readonly double[] inPhasePerQuadrature;
    readonly double magneticResponse;

    HalfSpace(CoilPair pair)
    {
        List<(double Quadrature, double Conductivity, double InPhase)> rows = [];
        for (var step = 0; step <= Decades * StepsPerDecade; step++)
        {
            var conductivity = LowestSiemensPerMetre * Math.Pow(10, (double)step / StepsPerDecade);
            var response = LayeredEarth.Response(pair, [new Layer(conductivity, 0)]);
            if (response.Imaginary <= (rows.Count == 0 ? 0 : rows[^1].Quadrature))
                break;
            rows.Add((response.Imaginary, conductivity, response.Real));
        }
        quadratures = [.. rows.Select(row => row.Quadrature)];
        conductivityPerQuadrature = [.. rows.Select(row => row.Conductivity / row.Quadrature)];
        inPhasePerQuadrature = [.. rows.Select(row => row.InPhase / row.Quadrature)];
        magneticResponse = pair.MagneticResponseBelow(0);
    }

    /// <summary>Whether a uniform magnetic ground gives almost no in-phase, as for HCP near a height of 0.354 separations.</summary>
    public bool IsBlindToSusceptibility => Math.Abs(magneticResponse) < BlindBelow;

    public static HalfSpace For(CoilPair pair) => Known.GetOrAdd(pair, key => new HalfSpace(key));

    /// <summary>The conductivity that gives this quadrature, and the in-phase of its eddy currents (eq. 2). NaN if none does.</summary>
    public (double ConductivitySiemensPerMetre, double InductionInPhase) Fit(double quadrature)
    {
        if (quadratures.Length < 2 || !(quadrature >= 0 && quadrature <= quadratures[^1]))
            return (double.NaN, double.NaN);
        var found = Array.BinarySearch(quadratures, quadrature);
        var upper = Math.Max(1, found < 0 ? ~found : found);
        var share = Math.Max(0, (quadrature - quadratures[upper - 1]) / (quadratures[upper] - quadratures[upper - 1]));
        return (quadrature * double.Lerp(conductivityPerQuadrature[upper - 1], conductivityPerQuadrature[upper], share),
            quadrature * double.Lerp(inPhasePerQuadrature[upper - 1], inPhasePerQuadrature[upper], share));
    }

    /// <summary>Apparent susceptibility from the magnetisation part of the in-phase, which is linear in it. NaN if blind.</summary>
    public double SusceptibilitySi(double magnetisationInPhase) =>
        IsBlindToSusceptibility ? double.NaN : 2 * magnetisationInPhase / magneticResponse;
}
