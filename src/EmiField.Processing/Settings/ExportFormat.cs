namespace EmiField.Processing.Settings;

/// <summary>What can be written beside the GeoTIFFs, soundings and reports.</summary>
internal enum ExportFormat
{
    All,
    Xyz,
    Emagpy,
    Vtk,
    Surfer,
    Png,
    Kmz,
}
