using System.Numerics;

namespace EmiField.Physics.Blocks;

/// <summary>Outlines to start from: the ground over which an anomaly is more than half its peak (Benech et al. 2016).</summary>
internal static class HalfMaximum
{
    const int MostMaps = 3;

    /// <summary>One from each of the clearest maps, and one from all of them blurred, as a many-arched anomaly misleads.</summary>
    /// <param name="explained">What other blocks account for.</param>
    /// <returns>Blocks with no depth or contrast yet.</returns>
    public static IEnumerable<Block> Outlines(AreaMaps maps, Complex[] explained)
    {
        var grid = AreaGrid.Over(maps.Bounds);
        var power = new double[grid.Cells];
        List<(double Peak, double[] Image)> images = [];
        foreach (var map in maps.Maps)
        {
            var residuals = map.Residuals(explained);
            var level = MathNet.Numerics.Statistics.Statistics.Median(residuals);
            double[] values = [.. residuals.Select(value => (value - level) / map.Noise)];
            var image = grid.Interpolate(map.Places, values, Math.Max(2 * grid.CellMetres, map.Pair.SeparationMetres / 4));
            var peak = image.MaxBy(Math.Abs);
            images.Add((Math.Abs(peak), [.. image.Select(value => value * Math.Sign(peak))]));
            var blurred = grid.Interpolate(map.Places, [.. values.Select(value => value * value)], map.Pair.SeparationMetres);
            System.Numerics.Tensors.TensorPrimitives.Add<double>(power, blurred, power);
        }
        var floor = power.Min();
        return images.OrderByDescending(image => image.Peak).Take(MostMaps).Select(image => image.Image)
            .Append([.. power.Select(value => value - floor)])
            .Select(image => Rectangle(grid, AroundPeak(grid, image)));
    }

    static List<int> AroundPeak(AreaGrid grid, double[] image)
    {
        List<int> cells = [Array.IndexOf(image, image.Max())];
        HashSet<int> seen = [cells[0]];
        for (var next = 0; next < cells.Count; next++)
        {
            for (var near = 0; near < 9; near++)
            {
                int column = cells[next] % grid.Columns + near % 3 - 1, row = cells[next] / grid.Columns + near / 3 - 1;
                var (inside, cell) = (column >= 0 && column < grid.Columns && row >= 0 && row < grid.Rows, row * grid.Columns + column);
                if (inside && image[cell] >= image[cells[0]] / 2 && seen.Add(cell))
                    cells.Add(cell);
            }
        }
        return cells;
    }

    /// <summary>The rectangle with the same second moments: a side is the root of twelve times the variance along it.</summary>
    static Block Rectangle(AreaGrid grid, List<int> cells)
    {
        Point[] places = [.. cells.Select(grid.Centre)];
        var centre = new Point(places.Average(at => at.X), places.Average(at => at.Y), 0);
        places = [.. places.Select(at => at - centre)];
        double xx = places.Average(at => at.X * at.X), yy = places.Average(at => at.Y * at.Y), xy = places.Average(at => at.X * at.Y);
        var (mean, half) = ((xx + yy) / 2, double.Hypot((xx - yy) / 2, xy));
        return new(centre.X, centre.Y, Side(mean + half), Side(mean - half), 90 * double.Atan2Pi(2 * xy, yy - xx), 0, 0, 0, 0);

        double Side(double variance) => Math.Sqrt(12 * Math.Max(0, variance) + grid.CellMetres * grid.CellMetres);
    }
}
