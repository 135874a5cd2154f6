using System.Numerics;
using System.Runtime.InteropServices;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>Weights that give the responses of several coil pairs from R(L) at one short list of wavenumbers.</summary>
/// <remarks>
/// L R(L) is smooth in log L. It is interpolated onto the nodes of <see cref="HankelQuadrature"/>, and the interpolation is
/// folded into the weights. All pairs of one frequency then share about 50 values of R, where each would need over 400.
/// </remarks>
internal sealed class HankelFilter
{
    const double LogStep = 0.25;
    const int Stencil = 10;

    /// <summary>In units of one over the longest separation. Below it R is taken as constant.</summary>
    const double LeastWavenumber = 1e-3;

    /// <summary>Wavenumbers that fade by more than exp(-this) on their way to the ground and back are left out.</summary>
    const double MostFading = 24;

    readonly double first;
    readonly int length;

    public HankelFilter(IReadOnlyCollection<CoilPair> pairs)
    {
        first = LeastWavenumber / pairs.Max(pair => pair.SeparationMetres);
        var lastNode = HankelQuadrature.Nodes[^1].X;
        var last = pairs.Max(pair => Math.Min(lastNode / pair.SeparationMetres, MostFading / (2 * Math.Abs(pair.HeightMetres))));
        var lanes = Vector<double>.Count;
        length = (Math.Max(Stencil, (int)(Math.Log(last / first) / LogStep) + Stencil / 2 + 1) + lanes - 1) / lanes * lanes;
        Wavenumbers = Pack([.. Enumerable.Range(0, length).Select(Wavenumber)]);
    }

    public Vector<double>[] Wavenumbers { get; }

    public Vector<double>[] Weights(CoilPair pair)
    {
        var weights = new double[length];
        foreach (var (x, j0, j1) in HankelQuadrature.Nodes)
        {
            var wavenumber = x / pair.SeparationMetres;
            var fading = 2 * wavenumber * pair.HeightMetres;
            if (fading > MostFading)
                continue;
            var weight = pair.Combine(x * x * j0, x * j1, x * x * j1) * Math.Exp(-fading) / Math.Max(first, wavenumber);
            var place = Math.Max(0, Math.Log(wavenumber / first) / LogStep);
            var start = Math.Clamp((int)place + 1 - Stencil / 2, 0, length - Stencil);
            for (var i = start; i < start + Stencil; i++)
            {
                var lagrange = 1.0;
                for (var j = start; j < start + Stencil; j++)
                    lagrange *= i == j ? 1 : (place - j) / (i - j);
                weights[i] += weight * lagrange * Wavenumber(i);
            }
        }
        return Pack(weights);
    }

    static Vector<double>[] Pack(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values).ToArray();

    double Wavenumber(int index) => first * Math.Exp(index * LogStep);
}
