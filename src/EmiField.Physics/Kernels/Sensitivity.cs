using System.Runtime.CompilerServices;
using EmiField.Physics.Coils;

namespace EmiField.Physics.Kernels;

/// <summary>What a volume images.</summary>
internal enum GroundProperty
{
    /// <summary>Seen in the magnetisation part of the in-phase, as a share of the primary field.</summary>
    Susceptibility,

    /// <summary>Seen in the half-space conductivity.</summary>
    Conductivity,
}

/// <summary>How much a cubic metre of ground adds to a coil pair's reading.</summary>
/// <remarks>The origin is on the ground under the pair's midpoint, x points to the receiver and z down.</remarks>
internal sealed class Sensitivity
{
    readonly CoilPair pair;
    readonly GroundProperty property;
    readonly Axis transmitter;
    readonly Axis receiver;
    readonly double scale;

    public Sensitivity(CoilPair pair, GroundProperty property)
    {
        this.pair = pair with { HeightMetres = Math.Max(pair.HeightMetres, CoilPair.LowestHeightMetres) };
        this.property = property;
        transmitter = pair.Geometry switch
        {
            CoilGeometry.Vcp => new(0, 1, 0),
            CoilGeometry.Coax => new(1, 0, 0),
            CoilGeometry.Para => new(Math.Sqrt(1.0 / 3), 0, Math.Sqrt(2.0 / 3)),
            _ => new(0, 0, 1),
        };
        receiver = pair.Geometry == CoilGeometry.Perp ? new(-1, 0, 0) : transmitter;
        scale = property == GroundProperty.Susceptibility
            ? -Math.Pow(pair.SeparationMetres, 3) / (4 * Math.PI)
            : pair.SeparationMetres / Math.PI / this.pair.ConductiveResponseBelow(0);
    }

    public double HalfSeparationMetres => pair.SeparationMetres / 2;

    public double HeightMetres => pair.HeightMetres;

    /// <summary>The kernel at a point.</summary>
    /// <remarks>
    /// Susceptibility: minus the dot product of the two dipole fields (Guillemoteau et al. 2019, eq. 3).
    /// Conductivity: the dot product of the two electric fields at low induction number, scaled to integrate to one.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double x, double y, double depth)
    {
        var z = depth + pair.HeightMetres;
        var (fromTransmitter, fromReceiver) = (x + HalfSeparationMetres, x - HalfSeparationMetres);
        return scale * (property == GroundProperty.Susceptibility
            ? transmitter.MagneticField(fromTransmitter, y, z).Dot(receiver.MagneticField(fromReceiver, y, z))
            : transmitter.StreamGradient(fromTransmitter, y, z).Dot(receiver.StreamGradient(fromReceiver, y, z)));
    }

    /// <summary>The kernel's integral over all the ground below a depth, in closed form.</summary>
    public double Below(double depthMetres) => property == GroundProperty.Susceptibility
        ? pair.MagneticResponseBelow(depthMetres) / 2
        : pair.ConductiveResponseBelow(depthMetres) / pair.ConductiveResponseBelow(0);

    readonly record struct Axis(double X, double Y, double Z)
    {
        public double Dot(Axis other) => X * other.X + Y * other.Y + Z * other.Z;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Axis MagneticField(double x, double y, double z)
        {
            var inverseSquare = 1 / (x * x + y * y + z * z);
            var inverseCube = inverseSquare * Math.Sqrt(inverseSquare);
            var along = 3 * (X * x + Y * y + Z * z) * inverseSquare;
            return new((along * x - X) * inverseCube, (along * y - Y) * inverseCube, (along * z - Z) * inverseCube);
        }

        /// <summary>Horizontal gradient of the eddy currents' stream function, mz / r + (mx x + my y) / (r (r + z)).</summary>
        /// <remarks>The electric field is this turned by a right angle, which leaves dot products unchanged.</remarks>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Axis StreamGradient(double x, double y, double z)
        {
            var r = Math.Sqrt(x * x + y * y + z * z);
            var horizontal = 1 / (r * (r + z));
            var inverse = horizontal * (r + z);
            var radial = -inverse * (Z * inverse * inverse + (X * x + Y * y) * (2 * r + z) * horizontal * horizontal);
            return new(X * horizontal + radial * x, Y * horizontal + radial * y, 0);
        }
    }
}
