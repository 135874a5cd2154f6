using System.Numerics;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.FewLayers;
using EmiField.Physics.Kernels;
using EmiField.Processing.Correcting;
using EmiField.Processing.Gridding;
using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Layering;

/// <summary>The points round a tile at which layered models are worked out: about two between lines. It serves one thread.</summary>
/// <remarks>
/// Each pair reads at its own midpoint, and each instrument on its own walk. Gridding brings them all to the same points.
/// </remarks>
internal sealed class Lattice
{
    /// <summary>A 3D inversion has one kernel for a map, so it takes no reading that heads more than 22 degrees off the lines.</summary>
    const float LeastAlong = 0.927f;

    readonly GridPlan ground;
    readonly Window window;
    readonly Infill infill;
    readonly AcrossLines across;
    readonly PloughFilter? plough;
    readonly Samples samples = new();
    readonly float[] grid;
    readonly int stride;
    IReadOnlyList<TileIndex> indexes = [];

    public Lattice(GridPlan ground, double? ploughDegrees)
    {
        (this.ground, window) = (ground, new(ground.Halo));
        (infill, across, grid) = (new(window.Size), new(window.Size), new float[window.Size * window.Size]);
        plough = ploughDegrees is { } degrees ? new(window, ground.Grid, degrees) : null;
        stride = 1 << BitOperations.Log2((uint)Math.Clamp(0.55 * ground.SpacingMetres / ground.Grid.CellMetres, 1, 8));
        Points = new(window.Size / stride, window.Size / stride, stride * ground.Grid.CellMetres);
    }

    public MapWindow Points { get; }

    public void Gather(IReadOnlyList<TileIndex> passes, TileKey tile) => window.Gather(indexes = passes, tile);

    /// <summary>The points of the tile itself, and of a margin of so many more.</summary>
    public IEnumerable<int> Within(int margin)
    {
        var first = Math.Max(0, window.Halo / stride - margin);
        var side = Enumerable.Range(first, Points.Columns - 2 * first);
        return side.SelectMany(_ => side, (row, column) => row * Points.Columns + column);
    }

    /// <summary>The whole in-phase, less the reference point's magnetisation, and the quadrature. Shares of the primary field.</summary>
    public Complex[] Responses(SurveyChannel channel) =>
    [
        .. Map(channel.Members, (pass, index, i) =>
                pass.Correctors[index] is var own ? own.InPhasePpm(i, pass.Poses[i]) - own.ReferencePpm : 0)
            .Zip(Map(channel.Members, (pass, index, i) => pass.Correctors[index].QuadraturePpm(i, pass.Poses[i])), (re, im) =>
                new Complex(re, im)),
    ];

    /// <summary>The magnetisation of the readings that were taken along the lines; one way only if the pair is not symmetric.</summary>
    public float[] Magnetisation(Source source, bool reversed) =>
        OneWay(source, reversed, (pass, index, i) => pass.Values(index, GroundProperty.Susceptibility)[i]);

    /// <summary>The share of the readings' noise that such a map keeps. It is found by gridding noise of one ppm.</summary>
    public double NoiseShare(Source source, bool reversed)
    {
        var random = new Random(1);
        var map = OneWay(source, reversed, (_, _, _) => 2 * random.Next(2) - 1);
        return Math.Sqrt(map.Where(float.IsFinite).Select(value => 1e12 * value * value).DefaultIfEmpty(1).Average());
    }

    /// <summary>Fills a tile's plane from values at the points, bilinearly. A cell is blank if its nearest point is.</summary>
    /// <param name="blends">False for codes, which have nothing between them.</param>
    public void Expand(ReadOnlySpan<float> points, Span<float> plane, bool blends = true)
    {
        var (width, offset) = (Points.Columns, window.Halo - (stride - 1) / 2f);
        for (var cell = 0; cell < plane.Length; cell++)
        {
            float x = (cell % SurveyGrid.TileSize + offset) / stride, y = (cell / SurveyGrid.TileSize + offset) / stride;
            var (at, right, up) = ((int)y * width + (int)x, x % 1, y % 1);
            var value = float.Lerp(
                float.Lerp(points[at], points[at + 1], right),
                float.Lerp(points[at + width], points[at + width + 1], right),
                up);
            plane[cell] = blends && float.IsFinite(value) ? value : points[at + (right < 0.5f ? 0 : 1) + (up < 0.5f ? 0 : width)];
        }
    }

    float[] OneWay(Source source, bool reversed, Func<Soundings, int, int, double> ppm) => Map(
        [(source.Pass, source.Channel)],
        ppm,
        cosine => (source.Pair.IsSymmetric ? Math.Abs(cosine) : reversed ? -cosine : cosine) >= LeastAlong,
        reaches: source.Pair.IsSymmetric ? 1 : 1.5);

    /// <param name="takes">Of the cosine of a reading's heading in the grid.</param>
    /// <returns>NaN farther from a reading than so many of the grid's reaches.</returns>
    float[] Map(IEnumerable<(int, int)> members, Func<Soundings, int, int, double> ppm, Func<float, bool>? takes = null, double reaches = 1)
    {
        samples.Clear();
        List<(int Pass, int Reading)> taken = [];
        foreach (var (pass, index) in members)
        {
            var soundings = indexes[pass].Soundings;
            var ahead = (float)(soundings.Pass.Rig.Channels[index].MidpointMetres / ground.Grid.CellMetres);
            foreach (var placed in window[pass])
            {
                var (x, y) = (placed.X + ahead * placed.Cos, placed.Y + ahead * placed.Sin);
                if (soundings.Poses[placed.Reading].IsClean && window.Holds(x, y) && takes?.Invoke(placed.Cos) != false
                    && ppm(soundings, index, placed.Reading) is var value && double.IsFinite(value))
                {
                    samples.Add(new(x, y, (float)value, 1));
                    taken.Add((pass, placed.Reading));
                }
            }
        }
        plough?.Clean(samples, infill, grid);
        infill.Grid(samples.Span, grid);
        DrawAcrossLines([.. taken], 2 * reaches * ground.ReachMetres / ground.Grid.CellMetres);
        var points = Blanks(reaches * ground.ReachMetres / Points.CellMetres);
        for (var cell = 0; cell < grid.Length; cell++)
            points[cell / window.Size / stride * Points.Columns + cell % window.Size / stride] += grid[cell] * (1e-6f / (stride * stride));
        return points;
    }

    /// <param name="taken">The pass and reading of each sample. A window gathers them tile by tile, so they are put in order first.</param>
    void DrawAcrossLines((int Pass, int Reading)[] taken, double gapCells)
    {
        var walked = samples.Span;
        taken.AsSpan().Sort(walked);
        for (var i = 1; i < walked.Length; i++)
        {
            if (taken[i] == (taken[i - 1].Pass, taken[i - 1].Reading + 1) && Math.Abs(walked[i].X - walked[i - 1].X) <= gapCells)
                across.Join(walked[i - 1], walked[i]);
        }
        across.Draw(grid, gapCells);
    }

    /// <summary>Zero at the points near a sample, and NaN at the rest.</summary>
    float[] Blanks(double radiusPoints)
    {
        var (blanks, seen, side) = (new float[Points.Cells], new bool[Points.Cells], Points.Columns);
        Array.Fill(blanks, float.NaN);
        foreach (var sample in samples.Span)
        {
            int x = (int)(sample.X + 0.5f) / stride, y = (int)(sample.Y + 0.5f) / stride;
            if (seen[y * side + x])
                continue;
            seen[y * side + x] = true;
            for (var row = Math.Max(0, y - (int)radiusPoints); row <= Math.Min(side - 1, y + (int)radiusPoints); row++)
            {
                var half = (int)Math.Sqrt(radiusPoints * radiusPoints - (row - y) * (row - y));
                blanks.AsSpan((row * side + Math.Max(0, x - half))..(row * side + Math.Min(side, x + half + 1))).Clear();
            }
        }
        return blanks;
    }
}
