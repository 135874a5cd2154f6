using System.Runtime.CompilerServices;

namespace EmiField.Physics.Deconvolution;

/// <summary>The four cells round a point in a grid, with their bilinear weights.</summary>
internal readonly struct Corners
{
    readonly int first;
    readonly int width;
    readonly float right;
    readonly float up;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Corners(float x, float y, int width)
    {
        int column = float.ConvertToIntegerNative<int>(x), row = float.ConvertToIntegerNative<int>(y);
        first = row * width + column;
        this.width = width;
        right = x - column;
        up = y - row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Pick(ReadOnlySpan<float> grid) =>
        float.Lerp(float.Lerp(grid[first], grid[first + 1], right), float.Lerp(grid[first + width], grid[first + width + 1], right), up);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Span<float> grid, float value)
    {
        float upper = value * up, lower = value - upper;
        grid[first] += lower - lower * right;
        grid[first + 1] += lower * right;
        grid[first + width] += upper - upper * right;
        grid[first + width + 1] += upper * right;
    }
}
