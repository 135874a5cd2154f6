using EmiField.Physics.Deconvolution;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Physics.Magnetics.Tomography.Maps;
using EmiField.Processing.Gridding;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Magnetics.Sources;

/// <summary>Runs the tomography of the map over one tile at a time. An instance serves one thread and one plan.</summary>
internal sealed class TileSearch(MagneticPlan plan, ProcessingSettings settings)
{
    readonly FieldGridder fields = new(plan, settings);
    readonly MapTomography tomography = new(plan.Filters.Design.Size, plan.Grid.CellMetres, plan.Spacing.Metres, plan.Sensor!, plan.Search);
    readonly bool[] covered = new bool[plan.Filters.Design.Size * plan.Filters.Design.Size];

    public MagneticPlan Plan => plan;

    public Sighting[] Sightings(SurveyState state, TileKey tile) => [.. Detections(state, tile).Select(found => Place(found, tile))];

    /// <summary>In metres from the centre of the window's first cell.</summary>
    public List<Detection> Detections(SurveyState state, TileKey tile)
    {
        var gridder = fields.Gridder;
        gridder.Window.Gather(state.Indexes, tile);
        fields.Collect(state, plan.Main, closedOnly: true);
        if (!gridder.Fill(filtered: true))
            return [];
        Array.Clear(covered);
        foreach (var sample in gridder.Samples.Span)
            Cover(sample, gridder.Window.Size);
        Sample[] readings = [.. gridder.Readings.Select(reading => gridder.Samples.Span[reading.Sample])];
        return tomography.Find(gridder.Grid, covered, readings, [.. gridder.Readings.Select(reading => reading.Line)], plan.Halo);
    }

    public Sighting Place(Detection detection, TileKey tile) =>
        Sighting.Of(detection, detection.XMetres + Corner(tile.Column), detection.YMetres + Corner(tile.Row));

    double Corner(int tile) => ((double)tile * SurveyGrid.TileSize - plan.Halo + 0.5) * plan.Grid.CellMetres;

    void Cover(in Sample sample, int size)
    {
        var (reach, column, row) = ((int)(plan.ReachMetres / plan.Grid.CellMetres + 0.5), (int)(sample.X + 0.5f), (int)(sample.Y + 0.5f));
        var (first, end) = (Math.Max(0, column - reach), Math.Min(size, column + reach + 1));
        for (var y = Math.Max(0, row - reach); y < Math.Min(size, row + reach + 1); y++)
            covered.AsSpan(y * size + first, end - first).Fill(true);
    }
}
