using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>Where a body's moment lies: at a point, or spread evenly over a level parallelogram.</summary>
/// <remarks>To second order a thick body's field is that of such a sheet through its centre, a little smaller in plan.</remarks>
/// <param name="DistanceMetres">Below the lower sensor.</param>
/// <param name="StaggerMetres">How far ahead of the sensor the readings were placed.</param>
/// <param name="Length">Half of one side; zero for a point.</param>
/// <param name="Width">Half of the other.</param>
internal readonly record struct BodyShape(
    double XMetres, double YMetres, double DistanceMetres, double StaggerMetres = 0, Xyz Length = default, Xyz Width = default)
{
    static readonly (double Along, double Across, double Weight)[] Point = [(0, 0, 1)];

    /// <summary>The Gauss-Legendre rule of three by three.</summary>
    static readonly (double Along, double Across, double Weight)[] Sheet =
    [
        .. from i in Enumerable.Range(-1, 3)
           from j in Enumerable.Range(-1, 3)
           select (i * Math.Sqrt(0.6), j * Math.Sqrt(0.6), (8 - 3 * i * i) * (8 - 3 * j * j) / 324.0),
    ];

    public bool IsPoint => Length == default && Width == default;

    /// <summary>About half of the longer side.</summary>
    public double ReachMetres => Math.Max(Length.Length, Width.Length);

    /// <summary>Writes what a unit moment along x, y and z adds to each reading. There must be at least a vector of readings.</summary>
    /// <remarks>Offsets from the centre are taken in double precision, and the fields in single, which is three times as fast.</remarks>
    /// <param name="way">1 where the operator walked along x, -1 against it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UnitFields(MagneticSensor sensor, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> way, double[][] into)
    {
        var (lanes, half, sensors) = (Vector<float>.Count, Vector<double>.Count, sensor.GapMetres > 0 ? 2 : 1);
        Vector<float> axisX = new((float)sensor.Axis.X), axisY = new((float)sensor.Axis.Y), axisZ = new((float)sensor.Axis.Z);
        Span<(float X, float Y, float Z, float Strength)> dipoles = stackalloc (float, float, float, float)[2 * Sheet.Length];
        var count = 0;
        foreach (var (along, across, weight) in IsPoint ? Point : Sheet)
        {
            var offset = Length * along + Width * across;
            for (var upper = 0; upper < sensors; upper++)
            {
                var (below, strength) = (DistanceMetres + upper * sensor.GapMetres, IMagneticBody.FieldConstant * weight * (1 - 2 * upper));
                dipoles[count++] = ((float)offset.X, (float)offset.Y, (float)below, (float)strength);
            }
        }

        Vector<double> centreX = new(XMetres), centreY = new(YMetres);
        for (var next = 0; next < x.Length; next += lanes)
        {
            var i = Math.Min(next, x.Length - lanes);
            var placeX = Vector.Narrow(
                Vector.Create(x[i..]) - Vector.Create(way[i..]) * StaggerMetres - centreX,
                Vector.Create(x[(i + half)..]) - Vector.Create(way[(i + half)..]) * StaggerMetres - centreX);
            var placeY = Vector.Narrow(Vector.Create(y[i..]) - centreY, Vector.Create(y[(i + half)..]) - centreY);
            Vector<float> sumX = default, sumY = default, sumZ = default, scales = default;
            foreach (ref readonly var dipole in dipoles[..count])
            {
                Vector<float> dx = placeX - new Vector<float>(dipole.X), dy = placeY - new Vector<float>(dipole.Y), dz = new(dipole.Z);
                var inverse = Vector<float>.One / (dx * dx + dy * dy + dz * dz);
                var scale = inverse * Vector.SquareRoot(inverse) * dipole.Strength;
                var radial = (dx * axisX + dy * axisY + dz * axisZ) * inverse * scale;
                (sumX, sumY, sumZ, scales) = (sumX + dx * radial, sumY + dy * radial, sumZ + dz * radial, scales + scale);
            }

            Store(sumX * 3 - scales * axisX, into[0], i);
            Store(sumY * 3 - scales * axisY, into[1], i);
            Store(sumZ * 3 - scales * axisZ, into[2], i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Store(Vector<float> values, double[] into, int first)
    {
        Vector.WidenLower(values).CopyTo(into, first);
        Vector.WidenUpper(values).CopyTo(into, first + Vector<double>.Count);
    }
}
