using System.Runtime.CompilerServices;

namespace EmiField.Physics.Blocks;

/// <summary>A place or a step in the ground, in metres.</summary>
internal readonly record struct Point(double X, double Y, double Depth)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Depth + b.Depth);

    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y, a.Depth - b.Depth);

    public static Point operator *(Point a, double factor) => new(a.X * factor, a.Y * factor, a.Depth * factor);

    public double Dot(Point other) => X * other.X + Y * other.Y + Depth * other.Depth;
}

/// <summary>An outer face of a cell: a level or upright rectangle, over which charge is spread evenly.</summary>
/// <param name="First">The unit vector along one side.</param>
/// <param name="Second">The unit vector along the other.</param>
internal readonly record struct Panel(Point Centre, Point First, Point Second, double FirstMetres, double SecondMetres)
{
    const double GaussOffset = 0.28867513459481287;

    /// <summary>The mean of one over the distance between the points of two panels that are close.</summary>
    public static double MeanInverseDistance(in Panel a, in Panel b) => (a.MeanOver(b) + b.MeanOver(a)) / 2;

    /// <summary>Exact over this panel, and by four Gauss points over the other.</summary>
    double MeanOver(in Panel other)
    {
        var (first, second) = (other.First * (GaussOffset * other.FirstMetres), other.Second * (GaussOffset * other.SecondMetres));
        var offset = other.Centre - Centre;
        var sum = Integral(offset + first + second) + Integral(offset + first - second)
            + Integral(offset - first + second) + Integral(offset - first - second);
        return sum / (4 * FirstMetres * SecondMetres);
    }

    /// <summary>Of one over the distance: each edge's potential times its distance, less the height times the solid angle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double Integral(Point offset)
    {
        double x = offset.Dot(First), y = offset.Dot(Second), squared = Math.Max(0, offset.Dot(offset) - x * x - y * y);
        double x1 = -FirstMetres / 2 - x, x2 = FirstMetres / 2 - x, y1 = -SecondMetres / 2 - y, y2 = SecondMetres / 2 - y;
        double r11 = Math.Sqrt(x1 * x1 + y1 * y1 + squared), r12 = Math.Sqrt(x1 * x1 + y2 * y2 + squared);
        double r21 = Math.Sqrt(x2 * x2 + y1 * y1 + squared), r22 = Math.Sqrt(x2 * x2 + y2 * y2 + squared);
        var edges = x2 * Edge(r21 + r22, SecondMetres) - x1 * Edge(r11 + r12, SecondMetres)
            + y2 * Edge(r12 + r22, FirstMetres) - y1 * Edge(r11 + r21, FirstMetres);
        if (squared < 1e-14)
            return edges;
        var height = Math.Sqrt(squared);
        return edges - height * (Angle(x2 * y2, height * r22, x2 * y1, height * r21) - Angle(x1 * y2, height * r12, x1 * y1, height * r11));

        static double Edge(double reach, double length) => Math.Log((reach + length) / Math.Max(1e-14, reach - length));

        // atan(a / b) - atan(c / d), for positive b and d.
        static double Angle(double a, double b, double c, double d) => Math.Atan2(a * d - b * c, b * d + a * c);
    }
}
