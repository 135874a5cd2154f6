namespace EmiField.Physics.Blocks;

/// <summary>A rectangle with its sides north-south and east-west, in metres.</summary>
internal readonly record struct Bounds(double West, double South, double East, double North)
{
    public double WidthMetres => East - West;

    public double HeightMetres => North - South;

    public double DiagonalMetres => double.Hypot(WidthMetres, HeightMetres);

    public static Bounds Of(IReadOnlyCollection<BlockReading> readings) =>
        new(readings.Min(at => at.XMetres), readings.Min(at => at.YMetres), readings.Max(at => at.XMetres), readings.Max(at => at.YMetres));

    public bool Holds(double x, double y) => x >= West && x <= East && y >= South && y <= North;
}
