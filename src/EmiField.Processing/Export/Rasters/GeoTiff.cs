using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security;
using BitMiracle.LibTiff.Classic;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Writes one block of one band, and says whether it holds anything.</summary>
internal delegate bool BlockReader(int band, int left, int top, Span<float> block);

/// <summary>Writes tiled, deflated float GeoTIFFs with NaN as no-data and GDAL's band descriptions.</summary>
internal static class GeoTiff
{
    const int Block = Resampler.BlockSize;
    const TiffTag PixelScale = (TiffTag)33550;
    const TiffTag TiePoints = (TiffTag)33922;
    const TiffTag GeoKeys = (TiffTag)34735;
    const TiffTag GdalMetadata = (TiffTag)42112;
    const TiffTag GdalNoData = (TiffTag)42113;

    static readonly TiffFieldInfo[] Fields =
    [
        new(PixelScale, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, nameof(PixelScale)),
        new(TiePoints, -1, -1, TiffType.DOUBLE, FieldBit.Custom, true, true, nameof(TiePoints)),
        new(GeoKeys, -1, -1, TiffType.SHORT, FieldBit.Custom, true, true, nameof(GeoKeys)),
        new(GdalMetadata, -1, -1, TiffType.ASCII, FieldBit.Custom, true, false, nameof(GdalMetadata)),
        new(GdalNoData, -1, -1, TiffType.ASCII, FieldBit.Custom, true, false, nameof(GdalNoData)),
    ];

    static readonly byte[] BlankBlock = Deflate([.. Enumerable.Repeat(float.NaN, Block * Block)]);

    /// <param name="epsg">Null for local metres.</param>
    public static void Write(
        string path, RasterFrame frame, int? epsg, IReadOnlyList<string> bands, string unit, BlockReader read, CancellationToken cancel
    ) => AtomicFile.Write(path, partial =>
        {
            var big = (long)frame.Width * frame.Height * bands.Count * sizeof(float) > 3L << 30;
            using var file = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite);
            using var tiff = Tiff.ClientOpen(partial, big ? "w8" : "w", file, new TiffStream())
                ?? throw new IOException($"{path} cannot be written.");
            Describe(tiff, frame, bands.Count);
            Place(tiff, frame, epsg);
            var items = bands.SelectMany((band, index) => new[] { Item("DESCRIPTION", index, band), Item("UNITTYPE", index, unit) });
            tiff.SetField(GdalMetadata, $"<GDALMetadata>{string.Concat(items)}</GDALMetadata>");
            tiff.SetField(GdalNoData, "nan");

            // The library's own deflate is several times slower than the runtime's, so blocks go in ready packed.
            var block = new float[Block * Block];
            for (var top = 0; top < frame.Height; top += Block)
            {
                cancel.ThrowIfCancellationRequested();
                for (var left = 0; left < frame.Width; left += Block)
                {
                    for (var band = 0; band < bands.Count; band++)
                    {
                        var packed = read(band, left, top, block) ? Deflate(block) : BlankBlock;
                        if (tiff.WriteRawTile(tiff.ComputeTile(left, top, 0, (short)band), packed, packed.Length) < 0)
                            throw new IOException($"{path} cannot be written.");
                    }
                }
            }
            if (!tiff.Flush())
                throw new IOException($"{path} cannot be written.");
        });

    static void Describe(Tiff tiff, RasterFrame frame, int bands)
    {
        tiff.MergeFieldInfo(Fields, Fields.Length);
        tiff.SetField(TiffTag.IMAGEWIDTH, frame.Width);
        tiff.SetField(TiffTag.IMAGELENGTH, frame.Height);
        tiff.SetField(TiffTag.TILEWIDTH, Block);
        tiff.SetField(TiffTag.TILELENGTH, Block);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bands);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PLANARCONFIG, bands > 1 ? PlanarConfig.SEPARATE : PlanarConfig.CONTIG);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
        if (bands > 1)
            tiff.SetField(TiffTag.EXTRASAMPLES, bands - 1, new short[bands - 1]);
    }

    static void Place(Tiff tiff, RasterFrame frame, int? epsg)
    {
        tiff.SetField(PixelScale, 3, new[] { frame.CellMetres, frame.CellMetres, 0 });
        tiff.SetField(TiePoints, 6, new[] { 0, 0, 0, frame.West, frame.North, 0 });
        if (epsg is not { } code)
            return;

        // Three keys: the model is projected, a pixel is an area, and the system's code.
        short[] keys = [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, (short)code];
        tiff.SetField(GeoKeys, keys.Length, keys);
    }

    static string Item(string name, int band, string text) =>
        $"<Item name=\"{name}\" sample=\"{band}\" role=\"{name.ToLowerInvariant()}\">{SecurityElement.Escape(text)}</Item>";

    static byte[] Deflate(float[] block)
    {
        using var packed = new MemoryStream(block.Length * sizeof(float));
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            zlib.Write(MemoryMarshal.AsBytes(block.AsSpan()));
        return packed.ToArray();
    }
}
