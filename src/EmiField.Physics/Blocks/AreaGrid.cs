namespace EmiField.Physics.Blocks;

/// <summary>A small north-up grid over an area. Its cells run row by row from the north-west.</summary>
internal sealed record AreaGrid(double West, double North, double CellMetres, int Columns, int Rows)
{
    const int MostCellsASide = 40;

    public int Cells => Columns * Rows;

    public static AreaGrid Over(Bounds area)
    {
        var cell = Math.Max(0.05, Math.Ceiling(100 * Math.Max(area.WidthMetres, area.HeightMetres) / MostCellsASide) / 100);
        return new(area.West, area.North, cell, Count(area.WidthMetres), Count(area.HeightMetres));

        int Count(double metres) => Math.Max(1, (int)Math.Ceiling(metres / cell - 1e-6));
    }

    public Point Centre(int cell) => new(West + (cell % Columns + 0.5) * CellMetres, North - (cell / Columns + 0.5) * CellMetres, 0);

    /// <summary>Shepard's interpolation, with weights that fall as the sixth power of the distance beyond a blur.</summary>
    /// <param name="reachMetres">A cell with no place this near is NaN.</param>
    public double[] Interpolate(Point[] places, double[] values, double blurMetres, double reachMetres = double.PositiveInfinity)
    {
        var map = new double[Cells];
        for (var cell = 0; cell < map.Length; cell++)
        {
            var (centre, sum, weights, nearest) = (Centre(cell), 0.0, 0.0, double.PositiveInfinity);
            for (var i = 0; i < places.Length; i++)
            {
                var squared = (places[i] - centre).Dot(places[i] - centre);
                var inverse = 1 / (squared + blurMetres * blurMetres);
                var weight = inverse * inverse * inverse;
                (sum, weights, nearest) = (sum + weight * values[i], weights + weight, Math.Min(nearest, squared));
            }
            map[cell] = nearest <= reachMetres * reachMetres ? sum / weights : double.NaN;
        }
        return map;
    }
}
