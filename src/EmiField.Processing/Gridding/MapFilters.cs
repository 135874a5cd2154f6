namespace EmiField.Processing.Gridding;

/// <summary>The median and despike filters, from a grid over a window to its tile.</summary>
internal static class MapFilters
{
    const double DespikeSpreads = 4;

    public static void Median(Window window, ReadOnlySpan<float> grid, int side, Span<float> tile)
    {
        Span<float> around = stackalloc float[side * side];
        for (var cell = 0; cell < SurveyGrid.TileCells; cell++)
            tile[cell] = Robust.Median(Around(window, grid, cell, side / 2, 1, around));
    }

    /// <summary>Hampel's filter: a cell far outside the spread of its surroundings takes their median.</summary>
    /// <param name="strideCells">The step between the 5 by 5 cells looked at. They must reach past the neighbouring lines.</param>
    public static void Despike(Window window, Span<float> grid, int strideCells, Span<float> scratch)
    {
        Span<float> around = stackalloc float[25];
        var reach = 2 * strideCells;
        grid.CopyTo(scratch);
        for (var row = reach; row < window.Size - reach; row++)
        {
            for (var centre = row * window.Size + reach; centre < (row + 1) * window.Size - reach; centre++)
            {
                var median = Robust.Median(Collect(scratch, centre, window.Size, 2, strideCells, around));
                foreach (ref var value in around)
                    value = Math.Abs(value - median);
                if (Math.Abs(scratch[centre] - median) > DespikeSpreads * Robust.MadToSigma * Robust.Median(around))
                    grid[centre] = median;
            }
        }
    }

    static Span<float> Around(Window window, ReadOnlySpan<float> grid, int cell, int reach, int stride, Span<float> around) => Collect(
        grid,
        (cell / SurveyGrid.TileSize + window.Halo) * window.Size + cell % SurveyGrid.TileSize + window.Halo,
        window.Size,
        reach,
        stride,
        around);

    static Span<float> Collect(ReadOnlySpan<float> grid, int centre, int size, int reach, int stride, Span<float> around)
    {
        var next = 0;
        for (var row = -reach; row <= reach; row++)
        {
            for (var column = -reach; column <= reach; column++)
                around[next++] = grid[centre + stride * (row * size + column)];
        }
        return around;
    }
}
