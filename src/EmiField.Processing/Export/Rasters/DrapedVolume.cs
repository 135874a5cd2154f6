using EmiField.Processing.Inverting;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>A volume hung from the measured ground surface, and cut at constant elevations (Guillemoteau et al. 2019, section 5).</summary>
internal sealed class DrapedVolume
{
    const int MostBands = 400;
    const int Cells = Resampler.BlockSize * Resampler.BlockSize;

    readonly Resampler resampler;
    readonly VolumePlan plan;
    readonly int elevationLayer;
    readonly int firstSlice;
    readonly double top;
    readonly double bandMetres;
    readonly float[] surface = new float[Cells];
    readonly float[] slices;

    /// <param name="elevations">The lowest and highest ground.</param>
    public DrapedVolume(Resampler resampler, LayerCatalogue layers, VolumePlan plan, (double Lowest, double Highest) elevations)
    {
        (this.resampler, this.plan) = (resampler, plan);
        (elevationLayer, firstSlice) = (
            layers.IndexOf(LayerCatalogue.Elevation),
            layers.IndexOf(LayerCatalogue.SliceName(plan.Property, 0)));
        slices = new float[plan.Grid.ShownLayers * Cells];
        var bottom = elevations.Lowest - plan.Grid.TopMetres(plan.Grid.ShownLayers);
        bandMetres = plan.Grid.LayerMetres * Math.Ceiling((elevations.Highest - bottom) / plan.Grid.LayerMetres / MostBands);
        top = Math.Ceiling(elevations.Highest / bandMetres) * bandMetres;
        Bands = [.. Enumerable.Range(0, (int)Math.Ceiling((top - bottom) / bandMetres))
            .Select(band => $"elevation {top - band * bandMetres:0.00} to {top - (band + 1) * bandMetres:0.00} m")];
    }

    /// <summary>From the highest down.</summary>
    public IReadOnlyList<string> Bands { get; }

    /// <summary>A <see cref="BlockReader"/>, whose bands are read in order for each block.</summary>
    public bool Read(int band, int left, int blockTop, Span<float> block)
    {
        if (band == 0)
        {
            resampler.Read(elevationLayer, left, blockTop, surface);
            for (var layer = 0; layer < plan.Grid.ShownLayers; layer++)
                resampler.Read(firstSlice + layer, left, blockTop, slices.AsSpan(layer * Cells, Cells));
        }
        var any = false;
        for (var cell = 0; cell < Cells; cell++)
        {
            var layer = (surface[cell] - (top - (band + 0.5) * bandMetres)) / plan.Grid.LayerMetres;
            block[cell] = layer >= 0 && layer < plan.Grid.ShownLayers ? slices[(int)layer * Cells + cell] : float.NaN;
            any |= !float.IsNaN(block[cell]);
        }
        return any;
    }
}
