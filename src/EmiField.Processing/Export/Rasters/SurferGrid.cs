using System.Runtime.InteropServices;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Writes a Surfer 6 binary grid, whose nodes are the centres of the GeoTIFF's cells.</summary>
internal static class SurferGrid
{
    const float Blank = 1.701410009187828e38f;

    public static void Write(Stream file, RowScanner fromNorth, Layer layer)
    {
        var scanner = fromNorth.UpsideDown();
        var (first, last) = (scanner.CentreOf(0, 0), scanner.CentreOf(scanner.Width - 1, scanner.Height - 1));
        using var writer = new BinaryWriter(file);
        writer.Write("DSBB"u8);
        writer.Write(checked((short)scanner.Width));
        writer.Write(checked((short)scanner.Height));
        writer.Write(MemoryMarshal.AsBytes<double>([first.Easting, last.Easting, first.Northing, last.Northing]));

        // The range of the values comes before them.
        var (range, lowest, highest) = (file.Position, float.NaN, float.NaN);
        file.Position += 2 * sizeof(double);
        foreach (var row in scanner.Rows(layer))
        {
            foreach (ref var value in row.Span)
                (lowest, highest, value) = (float.MinNumber(lowest, value), float.MaxNumber(highest, value), float.MinNumber(value, Blank));
            writer.Write(MemoryMarshal.AsBytes(row.Span));
        }
        file.Position = range;
        writer.Write(MemoryMarshal.AsBytes<double>(float.IsNaN(lowest) ? [0, 0] : [lowest, highest]));
    }
}
