using System.Numerics.Tensors;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>A meshed body, or the part of one that lies in a layer.</summary>
internal sealed record MeshedPart(CellMesh Mesh, int Layer, double ContrastSiemensPerMetre);

/// <summary>Solves the volume integral equation of the moment method (Benech et al. 2016) for all coil positions at once.</summary>
/// <remarks>
/// With f the flux of the primary electric field through the panels, y that of the whole field, R the cells' resistances, P the
/// potentials in the layered ground and D the contrasts: (R + P D) y = R f. By reciprocity the charges then add f' T f to the Born
/// response, with the receiver's f on the left and T = -R D (R + P D)^-1 P D. The primary field is level, so f is zero on top and below.
/// </remarks>
internal static class GalvanicCoupling
{
    /// <returns>T over the upright panels of all the parts, row by row.</returns>
    public static float[] Of(IReadOnlyList<MeshedPart> parts, LayerImages ground, CancellationToken cancellation)
    {
        int[] starts = [.. Enumerable.Range(0, parts.Count + 1).Select(p => parts.Take(p).Sum(part => part.Mesh.Panels.Length))];
        int[] upright = [.. parts.SelectMany((part, p) => Enumerable.Range(starts[p], part.Mesh.Corners.Length))];
        int size = starts[^1], width = size + upright.Length;
        var system = new double[size * width];
        for (var p = 0; p < parts.Count; p++)
        {
            for (var q = p; q < parts.Count; q++)
            {
                var (upper, lower) = parts[p].Layer <= parts[q].Layer ? (p, q) : (q, p);
                Couple(parts[upper], starts[upper], parts[lower], starts[lower]);
            }
        }
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < upright.Length; j++)
                system[i * width + size + j] = system[i * width + upright[j]];
        }

        var resistances = parts.Select(part => part.Mesh.Resistances(cancellation)).ToArray();
        for (var p = 0; p < parts.Count; p++)
        {
            for (int i = 0, count = parts[p].Mesh.Panels.Length; i < count; i++)
            {
                var row = system.AsSpan((starts[p] + i) * width + starts[p], count);
                TensorPrimitives.Add(row, resistances[p].AsSpan(i * count, count), row);
            }
        }
        GaussElimination.Solve(system, size, upright.Length, cancellation);

        var (coupling, sum) = (new float[upright.Length * upright.Length], new double[upright.Length]);
        for (int p = 0, next = 0; p < parts.Count; p++)
        {
            for (int i = 0, count = parts[p].Mesh.Panels.Length; i < parts[p].Mesh.Corners.Length; i++, next += sum.Length)
            {
                Array.Clear(sum);
                for (var k = 0; k < count; k++)
                {
                    var factor = -resistances[p][i * count + k] * parts[p].ContrastSiemensPerMetre;
                    TensorPrimitives.MultiplyAddEstimate(system.AsSpan((starts[p] + k) * width + size, sum.Length), factor, sum, sum);
                }
                TensorPrimitives.ConvertTruncating<double, float>(sum, coupling.AsSpan(next));
            }
        }
        return coupling;

        void Couple(MeshedPart upper, int upperStart, MeshedPart lower, int lowerStart)
        {
            var potential = new PanelPotential(ground.Between(upper.Layer, lower.Layer));
            var (sources, targets) = (upper.Mesh.Panels, lower.Mesh.Panels);
            for (var i = 0; i < sources.Length; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var j = upperStart == lowerStart ? i : 0; j < targets.Length; j++)
                {
                    var volts = potential.Of(sources[i], targets[j]);
                    system[(upperStart + i) * width + lowerStart + j] = volts * lower.ContrastSiemensPerMetre;
                    system[(lowerStart + j) * width + upperStart + i] = volts * upper.ContrastSiemensPerMetre;
                }
            }
        }
    }
}
