namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>A crest or trough of the real coefficients, followed through the scales.</summary>
/// <param name="Points">By rising scale. A weight is about one over the variance that noise gives the place.</param>
internal sealed record ExtremaLine(IReadOnlyList<(double XMetres, double ScaleMetres, double Weight)> Points)
{
    /// <summary>A line at more than 63 degrees from the vertical has jumped to another extremum.</summary>
    const double SteepestLean = 2;

    /// <summary>The strongest extremum near a place and the one to each side, traced from one row over a range of rows.</summary>
    /// <param name="floors">For each row, the size under which a coefficient is taken for noise.</param>
    /// <param name="leastShare">Of the strongest. Weaker lines belong to the far flanks, where neighbours bend them.</param>
    public static List<ExtremaLine> Around(
        Scalogram scalogram, double xMetres, int row, int firstRow, int lastRow, double[] floors, double leastShare = 0.15)
    {
        var (values, scale) = (scalogram.Rows[row], scalogram.ScalesMetres[row]);
        List<int> extrema = [];
        for (var i = scalogram.ColumnAt(xMetres - 3.5 * scale) + 1; i < scalogram.ColumnAt(xMetres + 3.5 * scale); i++)
        {
            if ((values[i].Real - values[i - 1].Real) * (values[i].Real - values[i + 1].Real) > 0)
                extrema.Add(i);
        }
        var middle = extrema.IndexOf(extrema.Where(i => Math.Abs(scalogram.XMetres(i) - xMetres) < 1.5 * scale)
            .DefaultIfEmpty(-1).MaxBy(i => i < 0 ? 0 : Math.Abs(values[i].Real)));
        List<ExtremaLine> lines = [];
        for (var n = Math.Max(0, middle - 1); middle >= 0 && n <= Math.Min(extrema.Count - 1, middle + 1); n++)
        {
            var column = extrema[n];
            var sign = Math.Sign(values[column].Real - values[column - 1].Real);
            if (sign * values[column].Real < leastShare * Math.Abs(values[extrema[middle]].Real))
                continue;
            var below = Follow(scalogram, column, sign, row, firstRow, floors).Skip(1).Reverse();
            List<(double, double, double)> points = [.. below, .. Follow(scalogram, column, sign, row, lastRow, floors)];
            if (points.Count >= 3)
                lines.Add(new(points));
        }
        return lines;
    }

    static IEnumerable<(double, double, double)> Follow(Scalogram scalogram, int column, int sign, int from, int to, double[] floors)
    {
        var (scales, step) = (scalogram.ScalesMetres, to < from ? -1 : 1);
        for (var row = from; row != to + step; row += step)
        {
            var (values, start) = (scalogram.Rows[row], column);
            var uphill = values[column + 1].Real * sign > values[column].Real * sign ? 1 : -1;
            while (column > 0 && column < values.Length - 1 && values[column + uphill].Real * sign > values[column].Real * sign)
                column += uphill;
            var allowed = row == from ? 0 : 1 + SteepestLean * Math.Abs(scales[row] - scales[row - step]) / scalogram.StepMetres;
            var isLost = column == 0 || column == values.Length - 1 || Math.Abs(column - start) > allowed;
            if (isLost || values[column].Real * sign <= floors[row])
                yield break;
            double before = values[column - 1].Real, here = values[column].Real, after = values[column + 1].Real;
            var x = scalogram.XMetres(column + (before - after) / (2 * (before + after - 2 * here)));
            yield return (x, scales[row], here * here * scales[row]);
        }
    }
}
