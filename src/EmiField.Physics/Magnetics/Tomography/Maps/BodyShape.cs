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
    /// <param name="way">1 where the operator walked along x, -1 against it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UnitFields(MagneticSensor sensor, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> way, double[][] into)
    {
        var (axis, lanes, sensors) = (sensor.Axis, Vector<double>.Count, sensor.GapMetres > 0 ? 2 : 1);
        var nodes = IsPoint ? Point : Sheet;
        for (var next = 0; next < x.Length; next += lanes)
        {
            var i = Math.Min(next, x.Length - lanes);
            Vector<double> placeX = Vector.Create(x[i..]) - Vector.Create(way[i..]) * StaggerMetres, placeY = Vector.Create(y[i..]);
            Vector<double> sumX = default, sumY = default, sumZ = default;
            foreach (var (along, across, weight) in nodes)
            {
                var dx = placeX - Vector.Create(XMetres + along * Length.X + across * Width.X);
                var dy = placeY - Vector.Create(YMetres + along * Length.Y + across * Width.Y);
                for (var upper = 0; upper < sensors; upper++)
                {
                    var dz = Vector.Create(DistanceMetres + upper * sensor.GapMetres);
                    var inverse = Vector<double>.One / (dx * dx + dy * dy + dz * dz);
                    var scale = inverse * Vector.SquareRoot(inverse) * (IMagneticBody.FieldConstant * weight * (1 - 2 * upper));
                    var radial = (dx * axis.X + dy * axis.Y + dz * axis.Z) * inverse * scale * 3;
                    sumX += dx * radial - scale * axis.X;
                    sumY += dy * radial - scale * axis.Y;
                    sumZ += dz * radial - scale * axis.Z;
                }
            }
            sumX.CopyTo(into[0], i);
            sumY.CopyTo(into[1], i);
            sumZ.CopyTo(into[2], i);
        }
    }
}
