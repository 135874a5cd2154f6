using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Coils;
using EmiField.Physics.Kernels;
using Lanes = System.Numerics.Vector<float>;

namespace EmiField.Physics.Blocks;

/// <summary>The coils of as many readings as a vector has lanes, and their fields at low induction number.</summary>
/// <remarks>The fields are those of <see cref="Sensitivity"/>, taken for all lanes at once at one place in the ground.</remarks>
internal sealed class CoilLanes
{
    readonly Coil transmitter;
    readonly Coil receiver;
    readonly Lanes inPhaseScale;
    readonly Lanes quadratureScale;

    /// <param name="readings">No more than there are lanes.</param>
    public CoilLanes(BlockReading[] readings)
    {
        (transmitter, receiver) = (CoilAt(-0.5), CoilAt(0.5));
        inPhaseScale = Gather(reading => -Math.Pow(reading.Pair.SeparationMetres, 3) / (4 * Math.PI));
        quadratureScale = Gather(reading => reading.Pair.LinearQuadraturePerSiemens * reading.Pair.SeparationMetres / Math.PI);

        Coil CoilAt(double end) => new(
            Gather(reading => reading.XMetres + end * reading.Pair.SeparationMetres * Math.Cos(reading.AngleRadians)),
            Gather(reading => reading.YMetres + end * reading.Pair.SeparationMetres * Math.Sin(reading.AngleRadians)),
            Gather(reading => Math.Max(reading.Pair.HeightMetres, CoilPair.LowestHeightMetres)),
            Gather(reading => Axis(reading, end > 0).X),
            Gather(reading => Axis(reading, end > 0).Y),
            Gather(reading => Axis(reading, end > 0).Depth));

        Lanes Gather(Func<BlockReading, double> value) =>
            new(Enumerable.Range(0, Lanes.Count).Select(lane => (float)value(readings[lane % readings.Length])).ToArray());
    }

    /// <summary>The linear responses of a volume: the in-phase for 1 SI, and the quadrature for 1 S/m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Lanes InPhase, Lanes Quadrature) Born(VolumeNode[] nodes)
    {
        Lanes magnetic = default, electric = default;
        foreach (var node in nodes)
        {
            Fields a = transmitter.At(node), b = receiver.At(node);
            magnetic += (a.MagneticX * b.MagneticX + a.MagneticY * b.MagneticY + a.MagneticZ * b.MagneticZ) * node.CubicMetres;
            electric += (a.StreamX * b.StreamX + a.StreamY * b.StreamY) * node.CubicMetres;
        }
        return (magnetic * inPhaseScale, electric * quadratureScale);
    }

    /// <summary>The quadrature that the charges add, from the matrix of <see cref="GalvanicCoupling"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Galvanic(IReadOnlyList<MeshedPart> parts, float[] coupling)
    {
        Lanes[] sent = Fluxes(transmitter, parts), received = Fluxes(receiver, parts);
        Lanes sum = default;
        for (var i = 0; i < sent.Length; i++)
        {
            // A closed outline has an even number of upright panels, and two sums hide the latency of the additions.
            var row = coupling.AsSpan(i * sent.Length, sent.Length);
            Lanes even = default, odd = default;
            for (var j = 0; j < row.Length; j += 2)
                (even, odd) = (even + sent[j] * row[j], odd + sent[j + 1] * row[j + 1]);
            sum += received[i] * (even + odd);
        }
        return sum * quadratureScale;
    }

    /// <summary>The flux of the electric field through a panel is the change of its stream function along it, summed over depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static Lanes[] Fluxes(in Coil coil, IReadOnlyList<MeshedPart> parts)
    {
        var fluxes = new Lanes[parts.Sum(part => part.Mesh.Corners.Length)];
        var next = 0;
        foreach (var (mesh, _, _) in parts)
        {
            var streams = new Lanes[mesh.Nodes.Length];
            for (var node = 0; node < streams.Length; node++)
                streams[node] = coil.StreamIntegral(mesh.Nodes[node]);
            foreach (var (topStart, topEnd, bottomStart, bottomEnd) in mesh.Corners)
                fluxes[next++] = streams[bottomEnd] - streams[topEnd] - streams[bottomStart] + streams[topStart];
        }
        return fluxes;
    }

    static Point Axis(BlockReading reading, bool ofReceiver)
    {
        var (sin, cos) = Math.SinCos(reading.AngleRadians);
        return reading.Pair.Geometry switch
        {
            CoilGeometry.Vcp => new(-sin, cos, 0),
            CoilGeometry.Coax => new(cos, sin, 0),
            CoilGeometry.Para => new Point(cos, sin, Math.Sqrt(2)) * Math.Sqrt(1.0 / 3),
            CoilGeometry.Perp when ofReceiver => new(-cos, -sin, 0),
            _ => new(0, 0, 1),
        };
    }

    readonly record struct Fields(Lanes MagneticX, Lanes MagneticY, Lanes MagneticZ, Lanes StreamX, Lanes StreamY);

    readonly record struct Coil(Lanes X, Lanes Y, Lanes Height, Lanes AxisX, Lanes AxisY, Lanes AxisZ)
    {
        /// <summary>The dipole field, and the gradient of the stream function mz / r + (mx x + my y) / (r (r + z)).</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Fields At(VolumeNode node)
        {
            Lanes x = new Lanes(node.X) - X, y = new Lanes(node.Y) - Y, z = new Lanes(node.Depth) + Height;
            Lanes r = Vector.SquareRoot(x * x + y * y + z * z), level = AxisX * x + AxisY * y;
            Lanes horizontal = Lanes.One / (r * (r + z)), inverse = horizontal * (r + z);
            Lanes square = inverse * inverse, cube = square * inverse;
            var along = (level + AxisZ * z) * square * 3;
            var radial = inverse * (AxisZ * square + level * (r + r + z) * horizontal * horizontal);
            return new(
                (along * x - AxisX) * cube,
                (along * y - AxisY) * cube,
                (along * z - AxisZ) * cube,
                AxisX * horizontal - radial * x,
                AxisY * horizontal - radial * y);
        }

        /// <summary>The stream function's integral over depth.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes StreamIntegral(Point at)
        {
            Lanes x = new Lanes((float)at.X) - X, y = new Lanes((float)at.Y) - Y, z = new Lanes((float)at.Depth) + Height;
            var reach = Vector.SquareRoot(x * x + y * y + z * z) + z;
            return AxisZ * Vector.Log(reach) - (AxisX * x + AxisY * y) / reach;
        }
    }
}
