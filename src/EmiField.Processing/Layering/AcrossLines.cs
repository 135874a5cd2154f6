using EmiField.Physics.Deconvolution;

namespace EmiField.Processing.Layering;

/// <summary>Linear interpolation from each line to the next, column by column of a window whose x axis lies along the lines.</summary>
/// <remarks>A membrane lets a narrow anomaly sag between lines, and a deconvolution would draw that as a string of beads.</remarks>
internal sealed class AcrossLines(int size)
{
    readonly List<(float Y, float Value)>[] crossings = [.. Enumerable.Range(0, size).Select(_ => new List<(float, float)>())];

    /// <summary>Notes where the step from one reading to the next crosses each column.</summary>
    public void Join(Sample from, Sample to)
    {
        for (var column = (int)MathF.Ceiling(Math.Min(from.X, to.X)); column < Math.Max(from.X, to.X); column++)
        {
            var share = (column - from.X) / (to.X - from.X);
            crossings[column].Add((float.Lerp(from.Y, to.Y, share), float.Lerp(from.Value, to.Value, share)));
        }
    }

    /// <summary>Overwrites the cells between crossings that are no farther apart than a gap, and forgets the crossings.</summary>
    public void Draw(Span<float> grid, double gapCells)
    {
        foreach (var (column, found) in crossings.Index())
        {
            found.Sort();
            for (var i = 1; i < found.Count; i++)
            {
                var (below, above) = (found[i - 1], found[i]);
                for (var row = (int)MathF.Ceiling(below.Y); row < above.Y && above.Y - below.Y <= gapCells; row++)
                    grid[row * size + column] = float.Lerp(below.Value, above.Value, (row - below.Y) / (above.Y - below.Y));
            }
            found.Clear();
        }
    }
}
