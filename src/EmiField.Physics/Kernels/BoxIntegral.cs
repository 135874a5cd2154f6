using System.Runtime.CompilerServices;

namespace EmiField.Physics.Kernels;

/// <summary>An upright box of ground, by its centre and sides in metres.</summary>
internal readonly record struct Box(double X, double Y, double Depth, double SizeX, double SizeY, double Thickness);

/// <summary>Integrates a kernel over boxes in space, for a pair at the origin that points at an angle from x towards y.</summary>
/// <remarks>Kernels are sharp near the coils, so a box is halved until it is small beside its distance from them.</remarks>
internal sealed class BoxIntegral(Sensitivity sensitivity, double angleRadians)
{
    const double SplitAbove = 0.4;
    const double OnePointBelow = 0.08;
    const double GaussOffset = 0.28867513459481287;

    readonly double cos = Math.Cos(angleRadians);
    readonly double sin = Math.Sin(angleRadians);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Over(Box box)
    {
        var distance = DistanceToCoils(box);
        var longest = Math.Max(box.Thickness, Math.Max(box.SizeX, box.SizeY));
        if (longest <= SplitAbove * distance)
            return Gauss(box, OnePointBelow * distance);
        if (longest == box.SizeX)
            return Over(box with { X = box.X - longest / 4, SizeX = longest / 2 })
                + Over(box with { X = box.X + longest / 4, SizeX = longest / 2 });
        if (longest == box.SizeY)
            return Over(box with { Y = box.Y - longest / 4, SizeY = longest / 2 })
                + Over(box with { Y = box.Y + longest / 4, SizeY = longest / 2 });
        var half = box with { Thickness = longest / 2 };
        return Over(half with { Depth = box.Depth - longest / 4 }) + Over(half with { Depth = box.Depth + longest / 4 });
    }

    /// <summary>Two Gauss points along each side that is not short, and one along the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double Gauss(Box box, double shortSide)
    {
        var (nx, ny, nz) = (box.SizeX < shortSide ? 0 : 1, box.SizeY < shortSide ? 0 : 1, box.Thickness < shortSide ? 0 : 1);
        var sum = 0.0;
        for (var i = -nx; i <= nx; i += 2)
        {
            for (var j = -ny; j <= ny; j += 2)
            {
                var (x, y) = (box.X + i * GaussOffset * box.SizeX, box.Y + j * GaussOffset * box.SizeY);
                for (var k = -nz; k <= nz; k += 2)
                    sum += sensitivity.At(x * cos + y * sin, y * cos - x * sin, box.Depth + k * GaussOffset * box.Thickness);
            }
        }
        return sum * box.SizeX * box.SizeY * box.Thickness / (1 << (nx + ny + nz));
    }

    double DistanceToCoils(Box box)
    {
        var along = Math.Abs(box.X * cos + box.Y * sin) - sensitivity.HalfSeparationMetres;
        var across = box.Y * cos - box.X * sin;
        var down = box.Depth + sensitivity.HeightMetres;
        return Math.Sqrt(along * along + across * across + down * down);
    }
}
