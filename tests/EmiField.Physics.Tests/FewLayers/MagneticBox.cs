using System.Numerics;
using EmiField.Physics.Coils;
using MathNet.Numerics.Integration;

namespace EmiField.Physics.Tests.FewLayers;

/// <summary>A body whose in-phase is integrated in space, with none of the product's kernels, grids or transforms.</summary>
internal sealed record MagneticBox(double X, double Y, double Depth, double SizeX, double SizeY, double Thickness, double ContrastSi)
{
    const double FarMetres = 2;

    static readonly GaussLegendreRule Rule = new(0, 1, 3);

    public bool Covers(double x, double y) => Math.Abs(x - X) < SizeX / 2 && Math.Abs(y - Y) < SizeY / 2;

    /// <summary>Minus s^3 / 4 pi times the integral of the dot product of the two dipole fields.</summary>
    public Func<double, double, double> InPhase(CoilPair pair, double angleRadians = 0)
    {
        var along = new Vector3((float)Math.Cos(angleRadians), (float)Math.Sin(angleRadians), 0);
        var transmitter = pair.Geometry switch
        {
            CoilGeometry.Vcp => Vector3.Cross(Vector3.UnitZ, along),
            CoilGeometry.Para => MathF.Sin(0.61548f) * along + MathF.Cos(0.61548f) * Vector3.UnitZ,
            _ => Vector3.UnitZ,
        };
        var receiver = pair.Geometry == CoilGeometry.Perp ? -along : transmitter;
        var (arm, clearance) = (along * (float)pair.SeparationMetres / 2, Depth - Thickness / 2 + pair.HeightMetres);
        var (near, far) = (Volume(0.9 * clearance), Volume(FarMetres / 2));
        return (x, y) =>
        {
            var (middle, sum) = (new Vector3((float)x, (float)y, (float)-pair.HeightMetres), 0.0);
            var apart = Math.Max(Math.Abs(x - X) - SizeX / 2, Math.Abs(y - Y) - SizeY / 2) - pair.SeparationMetres / 2;
            foreach (var (at, weight) in apart > FarMetres ? far : near)
                sum += weight * Vector3.Dot(Dipole(transmitter, at - middle + arm), Dipole(receiver, at - middle - arm));
            return -Math.Pow(pair.SeparationMetres, 3) / (4 * Math.PI) * ContrastSi * sum;
        };
    }

    (Vector3 At, double Weight)[] Volume(double longestPanel) =>
    [
        .. from x in Nodes(X, SizeX, longestPanel)
           from y in Nodes(Y, SizeY, longestPanel)
           from z in Nodes(Depth, Thickness, longestPanel)
           select (new Vector3(x.At, y.At, z.At), x.Weight * y.Weight * z.Weight),
    ];

    static Vector3 Dipole(Vector3 moment, Vector3 offset)
    {
        var squared = offset.LengthSquared();
        return (3 * Vector3.Dot(moment, offset) / squared * offset - moment) * (1 / (squared * MathF.Sqrt(squared)));
    }

    static IEnumerable<(float At, double Weight)> Nodes(double centre, double size, double longestPanel)
    {
        var panels = (int)Math.Ceiling(size / longestPanel);
        return from panel in Enumerable.Range(0, panels)
               from node in Rule.Abscissas.Zip(Rule.Weights)
               select ((float)(centre + size * ((panel + node.First) / panels - 0.5)), node.Second * size / panels);
    }
}
