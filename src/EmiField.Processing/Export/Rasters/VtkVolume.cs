using System.Runtime.InteropServices;
using System.Text;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Rasters;

/// <summary>Writes a volume as VTK image data, with a point at each voxel's centre so that ParaView can contour it as it is.</summary>
/// <remarks>x is easting, y northing and z the height above the ground. Voxels far from readings are NaN.</remarks>
internal static class VtkVolume
{
    /// <param name="slices">From the top down, all as thick.</param>
    public static void Write(Stream file, RowScanner fromNorth, double cellMetres, IReadOnlyList<Layer> slices)
    {
        var (scanner, deepest) = (fromNorth.UpsideDown(), slices[^1]);
        var (corner, thickness) = (scanner.CentreOf(0, 0), slices[0].BottomM - slices[0].TopM);
        var origin = $"{corner.Easting:0.######} {corner.Northing:0.######} {-(deepest.TopM + deepest.BottomM) / 2:0.######}";
        var extent = $"0 {scanner.Width - 1} 0 {scanner.Height - 1} 0 {slices.Count - 1}";
        var name = $"{deepest.Quantity}_{deepest.Unit.Replace('/', '_').ToLowerInvariant()}";
        file.Write(Encoding.ASCII.GetBytes($"""
            <?xml version="1.0"?>
            <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
            <ImageData WholeExtent="{extent}" Origin="{origin}" Spacing="{cellMetres} {cellMetres} {thickness}">
            <Piece Extent="{extent}">
            <PointData Scalars="{name}"><DataArray type="Float32" Name="{name}" format="appended" offset="0"/></PointData>
            </Piece>
            </ImageData>
            <AppendedData encoding="raw">_
            """));
        file.Write(BitConverter.GetBytes((long)sizeof(float) * scanner.Width * scanner.Height * slices.Count));
        foreach (var row in slices.Reverse().SelectMany(scanner.Rows))
            file.Write(MemoryMarshal.AsBytes(row.Span));
        file.Write("\n</AppendedData>\n</VTKFile>\n"u8);
    }
}
