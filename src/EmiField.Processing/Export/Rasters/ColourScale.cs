using EmiField.Processing.Gridding;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>How values become the colours of an image: viridis for conductivity and lengths, else grey with high values black.</summary>
/// <param name="Stops">Evenly spaced colours as 0xRRGGBB, from the lowest value to the highest.</param>
internal sealed record ColourScale(double Lowest, double Highest, int[] Stops)
{
    /// <summary>Colour zero is transparent.</summary>
    public const int Colours = 256;

    static readonly int[] Viridis = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];
    static readonly int[] Grey = [0xffffff, 0x000000];

    /// <summary>One scale for all the layers, from their 1st to their 99th percentile. Null if they are blank throughout.</summary>
    public static ColourScale? Of(SurveyResult result, IReadOnlyList<Layer> layers)
    {
        const int enoughTiles = 48;
        var tiles = result.Store.Tiles.OrderBy(tile => (tile.Row, tile.Column)).ToList();
        var plane = new float[SurveyGrid.TileCells];
        List<double> values = [];
        foreach (var tile in Robust.Sample(tiles.Count, enoughTiles).Select(index => tiles[index]))
        {
            foreach (var layer in layers)
            {
                result.Store.Read(tile, result.State.Layers.IndexOf(layer.Name), plane);
                values.AddRange(Robust.Sample(plane.Length, 1000 / layers.Count + 100).Select(cell => (double)plane[cell]));
            }
        }
        var (lowest, highest) = (Robust.Quantile(values, 0.01), Robust.Quantile(values, 0.99));
        return double.IsNaN(lowest) ? null : new(lowest, highest, layers[0].Unit is "mS/m" or "m" ? Viridis : Grey);
    }

    /// <summary>Red, green and blue for each colour.</summary>
    public byte[] Palette() =>
    [
        .. from colour in Enumerable.Range(0, Colours)
           let place = Math.Max(0, colour - 1.0) / (Colours - 2) * (Stops.Length - 1)
           let below = Math.Min((int)place, Stops.Length - 2)
           from shift in (int[])[16, 8, 0]
           select (byte)Math.Round(double.Lerp(Stops[below] >> shift & 0xff, Stops[below + 1] >> shift & 0xff, place - below)),
    ];

    public void Colour(ReadOnlySpan<float> values, Span<byte> colours)
    {
        var (lowest, gain) = ((float)Lowest, Highest > Lowest ? (float)((Colours - 2) / (Highest - Lowest)) : 0);
        for (var i = 0; i < values.Length; i++)
            colours[i] = float.IsNaN(values[i]) ? default : (byte)Math.Clamp(1.5f + gain * (values[i] - lowest), 1, Colours - 1);
    }
}
