namespace EmiField.Physics.Blocks;

/// <summary>Turns a body's own coordinates, along it and to its left, into places in the ground.</summary>
/// <param name="Along">The unit vector along the body.</param>
internal readonly record struct Placement(Point Centre, Point Along)
{
    public Point Left => new(-Along.Y, Along.X, 0);

    public static Placement Of(Block block)
    {
        var (sin, cos) = double.SinCosPi(block.AzimuthDegrees / 180);
        return new(new(block.XMetres, block.YMetres, 0), new(sin, cos, 0));
    }

    public Point At(double along, double left, double depth) => (Centre + Along * along + Left * left) with { Depth = depth };
}
