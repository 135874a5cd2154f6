using System.Numerics.Tensors;
using EmiField.Physics.Deconvolution;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Gridding;

/// <summary>Where a channel reads, from the point that its pass's poses give.</summary>
internal readonly record struct MapTrack(int Pass, double AheadMetres = 0, double RightMetres = 0, bool MapsTurns = true);

/// <summary>Makes one map at a time from the readings in a window. An instance serves one thread.</summary>
internal sealed class MapGridder(Window window, SurveyGrid grid, double spacingMetres, double reachMetres, ProcessingSettings settings)
{
    readonly Infill infill = new(window.Size);
    readonly Coverage coverage = new(window);
    readonly PloughFilter? plough = settings.PloughDeg is { } degrees ? new(window, grid, degrees) : null;
    readonly float[] scratch = new float[window.Size * window.Size];
    readonly Samples residuals = new();
    int tracks;

    /// <summary>
    /// How often the map is corrected by what it misses of the readings. Infill alone rounds a peak off by up to a tenth.
    /// </summary>
    public int Tightenings { get; init; }

    public Window Window => window;

    /// <summary>Which samples are readings, not points in between; each with a number for its line as one channel read it.</summary>
    public List<(int Sample, int Line)> Readings { get; } = [];

    public Samples Samples { get; } = new();

    /// <summary>The last map, over the whole window and with no gaps.</summary>
    public float[] Grid { get; } = new float[window.Size * window.Size];

    /// <summary>Begins a new map.</summary>
    public void Clear()
    {
        Samples.Clear();
        Readings.Clear();
        tracks = 0;
    }

    /// <summary>Adds a channel's readings, as many as there are values; with no values, the pass's elevations.</summary>
    /// <remarks>Readings more than a cell or two apart are joined by points in between, or each would stand as a pimple.</remarks>
    public void Collect(MapTrack track, ReadOnlySpan<Pose> poses, ReadOnlySpan<float> values)
    {
        var (ahead, right) = ((float)(track.AheadMetres / grid.CellMetres), (float)(track.RightMetres / grid.CellMetres));
        var longestJoin = (float)(2 * reachMetres / grid.CellMetres);
        (int Reading, Sample Sample) last = (-2, default);
        tracks++;
        foreach (ref readonly var placed in window[track.Pass])
        {
            if (placed.Reading >= values.Length && !values.IsEmpty)
                continue;
            ref readonly var pose = ref poses[placed.Reading];
            var sample = new Sample(
                placed.X + ahead * placed.Cos + right * placed.Sin,
                placed.Y + ahead * placed.Sin - right * placed.Cos,
                values.IsEmpty ? pose.ElevationMetres : values[placed.Reading],
                1);
            if (!pose.IsMapped || !(track.MapsTurns || pose.IsOnLine) || !float.IsFinite(sample.Value) || !window.Holds(sample.X, sample.Y))
                continue;
            var cells =
                placed.Reading == last.Reading + 1 ? Math.Max(Math.Abs(sample.X - last.Sample.X), Math.Abs(sample.Y - last.Sample.Y)) : 0;
            for (int step = 1, steps = cells < longestJoin ? (int)(cells / 1.5f) + 1 : 0; step < steps; step++)
            {
                var share = (float)step / steps;
                Samples.Add(new(
                    float.Lerp(last.Sample.X, sample.X, share),
                    float.Lerp(last.Sample.Y, sample.Y, share),
                    float.Lerp(last.Sample.Value, sample.Value, share),
                    1));
            }
            Readings.Add((Samples.Count, (tracks << 20) + pose.Line));
            Samples.Add(sample);
            last = (placed.Reading, sample);
        }
    }

    /// <summary>Grids what has been collected, unless none of it is near the tile.</summary>
    /// <param name="filtered">Whether the plough and despike filters of the settings apply.</param>
    public bool Fill(bool filtered)
    {
        coverage.Clear();
        coverage.Add(Samples.Span, reachMetres / grid.CellMetres);
        if (coverage.IsEmpty)
            return false;
        if (filtered)
            plough?.Clean(Samples, infill, scratch);
        infill.Grid(Samples.Span, Grid);
        for (var round = 0; round < Tightenings; round++)
            Tighten();
        if (filtered && settings.Despike)
            MapFilters.Despike(window, Grid, Math.Clamp((int)(0.75 * spacingMetres / grid.CellMetres), 1, window.Halo / 4), scratch);
        return true;
    }

    /// <summary>Grids what has been collected into a tile's layer, and says whether that shows anything.</summary>
    public bool Draw(Span<float> plane, bool filtered)
    {
        var shows = Fill(filtered);
        if (shows && filtered && settings.MedianCells > 1)
            MapFilters.Median(window, Grid, settings.MedianCells, plane);
        else if (shows)
            window.Crop(Grid, plane);
        Blank(plane);
        return shows;
    }

    /// <summary>Blanks the cells of a layer that the last map does not show.</summary>
    public void Blank(Span<float> plane) => coverage.Blank(plane);

    void Tighten()
    {
        Samples.Pick(Grid, window.Size);
        residuals.Clear();
        foreach (var sample in Samples.Span)
            residuals.Add(sample with { Value = sample.Value - sample.Modelled });
        infill.Grid(residuals.Span, scratch);
        TensorPrimitives.Add<float>(Grid, scratch, Grid);
    }
}
