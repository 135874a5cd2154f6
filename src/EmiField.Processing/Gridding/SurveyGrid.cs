using EmiField.Processing.Locating;

namespace EmiField.Processing.Gridding;

/// <summary>A tile of the grid. Columns count along the lines and rows to their left.</summary>
internal readonly record struct TileKey(int Column, int Row);

/// <summary>The endless grid of a survey, aligned with its lines. Tiles are made as the operator reaches them.</summary>
/// <param name="Azimuth">Of the grid's x axis, in radians. Its y axis points to the left of that.</param>
internal sealed record SurveyGrid(Point Origin, double Azimuth, double CellMetres)
{
    /// <summary>The side of a tile, in cells.</summary>
    public const int TileSize = 128;

    public const int TileCells = TileSize * TileSize;

    static readonly double[] RoundCells = [0.05, 0.1, 0.2, 0.25, 0.5, 1, 2, 5, 10];

    readonly Point axis = Point.Towards(Azimuth);

    /// <summary>About five cells between lines, as in the paper's surveys, and no finer than the readings or the coils resolve.</summary>
    public static double CellFor(double spacingMetres, double stepMetres, double longestSeparationMetres)
    {
        var ideal = Math.Max(Math.Max(spacingMetres / 5, stepMetres / 3), longestSeparationMetres / 25);
        return RoundCells.MinBy(cell => Math.Abs(Math.Log(cell / ideal)));
    }

    /// <summary>Grid coordinates in cells. Cell (i, j) spans i to i + 1 and j to j + 1.</summary>
    public (double X, double Y) ToCells(Point place) => (axis.Dot(place - Origin) / CellMetres, axis.Cross(place - Origin) / CellMetres);

    public Point ToMap(double x, double y) => Origin + (axis * x + new Point(-axis.Northing, axis.Easting) * y) * CellMetres;

    public TileKey TileAt(Point place)
    {
        var (x, y) = ToCells(place);
        return new(TileOf(x), TileOf(y));
    }

    public Point CentreOf(TileKey tile) => ToMap((tile.Column + 0.5) * TileSize, (tile.Row + 0.5) * TileSize);

    /// <summary>The first and last of the tiles that reach to within a distance of a place.</summary>
    public (TileKey First, TileKey Last) TilesNear(Point place, double metres)
    {
        var ((x, y), reach) = (ToCells(place), metres / CellMetres);
        return (new(TileOf(x - reach), TileOf(y - reach)), new(TileOf(x + reach), TileOf(y + reach)));
    }

    public static IEnumerable<TileKey> Between(TileKey first, TileKey last)
    {
        for (var row = first.Row; row <= last.Row; row++)
        {
            for (var column = first.Column; column <= last.Column; column++)
                yield return new(column, row);
        }
    }

    public static int TileOf(double cells) => (int)Math.Floor(cells / TileSize);
}
