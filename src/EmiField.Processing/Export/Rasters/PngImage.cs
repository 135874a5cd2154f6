using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Encodes a layer as a paletted PNG, row by row. Imaging libraries would hold the whole picture in memory.</summary>
internal static class PngImage
{
    /// <param name="shrink">The side of a pixel, in cells.</param>
    public static byte[] Of(RowScanner scanner, Layer layer, ColourScale scale, int shrink = 1)
    {
        var (width, height) = ((scanner.Width + shrink - 1) / shrink, (scanner.Height + shrink - 1) / shrink);
        using var pixels = new MemoryStream();
        using (var zlib = new BufferedStream(new ZLibStream(pixels, CompressionLevel.Optimal, leaveOpen: true), 1 << 16))
        {
            // Each row starts with its filter, which is none.
            var line = new byte[1 + width];
            foreach (var row in shrink == 1 ? scanner.Rows(layer) : scanner.ShrunkRows(layer, shrink))
            {
                scale.Colour(row.Span, line.AsSpan(1));
                zlib.Write(line);
            }
        }
        const byte bitsPerPixel = 8, paletted = 3;
        return
        [
            0x89, .. "PNG\r\n\u001a\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)width), .. BigEndian((uint)height), bitsPerPixel, paletted, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. scale.Palette()]),
            .. Chunk([.. "tRNS"u8, 0]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian((uint)typeAndData.Length - 4), .. typeAndData, .. BigEndian(Crc32.HashToUInt32(typeAndData))];

    static byte[] BigEndian(uint number)
    {
        var bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }
}
