namespace EmiField.Processing.Locating;

/// <summary>What is amiss with a reading. It is kept whatever its flags.</summary>
[Flags]
internal enum ReadingFlags : ushort
{
    None = 0,
    NoPosition = 1,
    PositionJump = 2,
    PoorFix = 4,
    Standing = 8,
    Turn = 16,
    Tilt = 32,
    Metal = 64,
    Spike = 128,
    Paused = 256,
    Discarded = 512,

    /// <summary>Held at another height, for a calibration.</summary>
    Raised = 1024,
}

/// <summary>Where the boom's centre was for one reading.</summary>
/// <param name="Heading">The azimuth from transmitter to receivers, in radians from grid north. NaN until the cart has moved.</param>
/// <param name="Course">The azimuth of travel. It differs from the heading only for a cart that is pulled backwards.</param>
/// <param name="Line">Counts from one. A turn has the number of the line before it.</param>
internal record struct Pose(
    double Easting,
    double Northing,
    float ElevationMetres,
    float Heading,
    float Course,
    int Line,
    ReadingFlags Flags)
{
    const ReadingFlags Unplaced = ReadingFlags.NoPosition | ReadingFlags.PositionJump;
    const ReadingFlags OffTheWalk = Unplaced | ReadingFlags.Standing | ReadingFlags.Paused | ReadingFlags.Discarded | ReadingFlags.Raised;
    const ReadingFlags OffTheMap = OffTheWalk | ReadingFlags.Metal | ReadingFlags.Spike;

    public static Pose Nowhere(ReadingFlags why) => new(double.NaN, double.NaN, float.NaN, float.NaN, float.NaN, 0, why);

    /// <summary>From 0 to 359.9.</summary>
    public readonly double HeadingDegrees => (Math.Round(10 * double.RadiansToDegrees(Heading)) + 7200) % 3600 / 10;

    public readonly bool IsPlaced => (Flags & Unplaced) == 0;

    /// <summary>Whether it is part of the walk: placed, under way, and not set aside by the operator.</summary>
    public readonly bool IsMoving => (Flags & OffTheWalk) == 0;

    public readonly bool IsOnLine => IsMoving && (Flags & ReadingFlags.Turn) == 0;

    /// <summary>Maps take readings from turns too, and from a tilted boom or a poor fix.</summary>
    public readonly bool IsMapped => (Flags & OffTheMap) == 0;

    /// <summary>The inversion, and every estimate of a correction, takes only readings with no flag.</summary>
    public readonly bool IsClean => Flags == ReadingFlags.None;

    /// <summary>The point so far ahead along the boom.</summary>
    public readonly Point Ahead(double metres) => new Point(Easting, Northing) + Point.Towards(Heading) * metres;
}
