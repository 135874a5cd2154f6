namespace EmiField.Processing.Locating;

/// <summary>A place or a step on the map, in metres.</summary>
internal readonly record struct Point(double Easting, double Northing)
{
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Radians clockwise from grid north.</summary>
    public double Azimuth => Math.Atan2(Easting, Northing);

    public static Point operator +(Point a, Point b) => new(a.Easting + b.Easting, a.Northing + b.Northing);

    public static Point operator -(Point a, Point b) => new(a.Easting - b.Easting, a.Northing - b.Northing);

    public static Point operator *(Point a, double factor) => new(a.Easting * factor, a.Northing * factor);

    /// <summary>A step of one metre.</summary>
    public static Point Towards(double azimuth)
    {
        var (sin, cos) = Math.SinCos(azimuth);
        return new(sin, cos);
    }

    public static Point Of(in Pose pose) => new(pose.Easting, pose.Northing);

    /// <summary>The angle between two directions, from 0 to pi.</summary>
    public static double AngleBetween(double first, double second) => Math.Abs(Math.IEEERemainder(first - second, 2 * Math.PI));

    /// <summary>The angle between two lines, whichever way each was walked, from 0 to pi / 2.</summary>
    public static double AngleBetweenAxes(double first, double second) => Math.Abs(Math.IEEERemainder(first - second, Math.PI));

    public double Dot(Point other) => Easting * other.Easting + Northing * other.Northing;

    /// <summary>Positive when the other step points to the left of this one.</summary>
    public double Cross(Point other) => Easting * other.Northing - Northing * other.Easting;
}
