using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EmiField.Physics.Blocks;

/// <summary>The mean potential on one panel when 1 A leaves another, for one pair of layers.</summary>
/// <remarks>An image that is far from the panel counts as a point with the second moments of both; a near one is integrated.</remarks>
internal sealed class PanelPotential(Image[] images)
{
    /// <summary>In units of the root of the sum of the two panels' squared diagonals.</summary>
    const double NearWithin = 1.1;

    readonly Vector<double>[] weights = Pack(images, image => image.Weight, 0);
    readonly Vector<double>[] mirrors = Pack(images, image => image.Mirror, 0);
    readonly Vector<double>[] shifts = Pack(images, image => image.ShiftMetres, 1e9);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(in Panel source, in Panel target)
    {
        var level = (target.Centre - source.Centre) with { Depth = 0 };
        var (apart, alongLevel) = (new Vector<double>(level.Dot(level)), new Vector<double>(Moment(source, level) + Moment(target, level)));
        var upright = Moment(source, new(0, 0, 1)) + Moment(target, new(0, 0, 1));
        var diagonals = SquaredDiagonal(source) + SquaredDiagonal(target);
        var (trace, nearSquared) = (new Vector<double>(diagonals / 12), new Vector<double>(NearWithin * NearWithin * diagonals));
        var (far, near) = (Vector<double>.Zero, 0.0);
        for (var k = 0; k < weights.Length; k++)
        {
            var down = new Vector<double>(target.Centre.Depth) - mirrors[k] * source.Centre.Depth - shifts[k];
            var squared = apart + down * down;
            var inverse = Vector<double>.One / squared;
            var spread = ((alongLevel + down * down * upright) * inverse * 3 - trace) * inverse * 0.5;
            var isNear = Vector.LessThan(squared, nearSquared);
            far += Vector.ConditionalSelect(isNear, default, weights[k] * Vector.SquareRoot(inverse) * (Vector<double>.One + spread));
            for (var lane = 0; isNear != default && lane < Vector<double>.Count; lane++)
                near += isNear[lane] == 0 ? 0 : Near(images[k * Vector<double>.Count + lane], source, target);
        }
        return Vector.Sum(far) + near;
    }

    static double Near(Image image, in Panel source, in Panel target)
    {
        var centre = source.Centre with { Depth = image.Mirror * source.Centre.Depth + image.ShiftMetres };
        return image.Weight * Panel.MeanInverseDistance(source with { Centre = centre }, target);
    }

    /// <summary>The variance over a panel of the dot product of its points with a vector.</summary>
    static double Moment(in Panel panel, Point along)
    {
        double first = panel.First.Dot(along) * panel.FirstMetres, second = panel.Second.Dot(along) * panel.SecondMetres;
        return (first * first + second * second) / 12;
    }

    static double SquaredDiagonal(in Panel panel) => panel.FirstMetres * panel.FirstMetres + panel.SecondMetres * panel.SecondMetres;

    static Vector<double>[] Pack(Image[] images, Func<Image, double> value, double padding)
    {
        ReadOnlySpan<double> values = [.. images.Select(value), .. Enumerable.Repeat(padding, Vector<double>.Count - 1)];
        return MemoryMarshal.Cast<double, Vector<double>>(values).ToArray();
    }
}
