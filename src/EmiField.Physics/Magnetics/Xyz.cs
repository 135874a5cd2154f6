namespace EmiField.Physics.Magnetics;

/// <summary>A vector in a right-handed frame: y points to the left of x, and z up. For a place, z is zero on the ground.</summary>
internal readonly record struct Xyz(double X, double Y, double Z)
{
    public static Xyz Down => new(0, 0, -1);

    public double Length => Math.Sqrt(Dot(this));

    public Xyz Unit() => this * (1 / Length);

    /// <summary>The angle below the horizontal.</summary>
    public double InclinationDegrees => double.RadiansToDegrees(Math.Atan2(-Z, double.Hypot(X, Y)));

    /// <summary>The unit vector that dips below the horizontal and is turned clockwise, seen from above, from the x axis.</summary>
    public static Xyz Towards(double inclinationDegrees, double clockwiseFromXDegrees)
    {
        var (down, level) = double.SinCosPi(inclinationDegrees / 180);
        var (right, ahead) = double.SinCosPi(clockwiseFromXDegrees / 180);
        return new(level * ahead, -level * right, -down);
    }

    public static Xyz operator +(Xyz a, Xyz b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Xyz operator -(Xyz a, Xyz b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Xyz operator *(Xyz a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Xyz other) => X * other.X + Y * other.Y + Z * other.Z;

    public Xyz Cross(Xyz other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
