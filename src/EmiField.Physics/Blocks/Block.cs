namespace EmiField.Physics.Blocks;

/// <summary>An upright, uniform box in the ground. X is east and Y north, both of its centre.</summary>
/// <param name="AzimuthDegrees">Of the length, clockwise from Y.</param>
/// <param name="ConductivitySiemensPerMetre">Its own, not a contrast.</param>
/// <param name="SusceptibilityContrastSi">Its own less that of the ground around it.</param>
internal readonly record struct Block(
    double XMetres,
    double YMetres,
    double LengthMetres,
    double WidthMetres,
    double AzimuthDegrees,
    double TopMetres,
    double ThicknessMetres,
    double ConductivitySiemensPerMetre,
    double SusceptibilityContrastSi)
{
    public double BottomMetres => TopMetres + ThicknessMetres;

    /// <summary>The corners of its outline, anticlockwise.</summary>
    public Point[] Corners()
    {
        var (placement, along, left) = (Placement.Of(this), LengthMetres / 2, WidthMetres / 2);
        return [placement.At(-along, -left, 0), placement.At(along, -left, 0), placement.At(along, left, 0), placement.At(-along, left, 0)];
    }

    /// <summary>Whether the two share any ground: no side of either, and no depth, parts them.</summary>
    public bool Overlaps(Block other)
    {
        const double touching = 1e-3;
        Point[] mine = Corners(), theirs = other.Corners();
        Point[] axes = [Placement.Of(this).Along, Placement.Of(this).Left, Placement.Of(other).Along, Placement.Of(other).Left];
        return Math.Min(BottomMetres, other.BottomMetres) - Math.Max(TopMetres, other.TopMetres) > touching
            && axes.All(axis =>
                Math.Min(mine.Max(axis.Dot), theirs.Max(axis.Dot)) - Math.Max(mine.Min(axis.Dot), theirs.Min(axis.Dot)) > touching);
    }
}
