using System.Xml.Linq;
using EmiField.Processing.Projection;

namespace EmiField.Processing.Export;

/// <summary>Tells GDAL and ArcGIS the coordinate system of a raster that cannot say it itself.</summary>
internal static class CrsSidecar
{
    /// <summary>The system in a form that GDAL reads.</summary>
    public static string NameOf(CoordinateSystem crs) => crs.IsLocal ? "LOCAL_CS[\"local\",UNIT[\"metre\",1]]" : crs.Definition;

    /// <summary>The raster, and its sidecar unless the system is local.</summary>
    public static Output[] With(Output raster, CoordinateSystem? crs) => crs is { IsLocal: false }
        ? [raster, Output.Text(raster.File + ".aux.xml", $"{new XElement("PAMDataset", new XElement("SRS", NameOf(crs)))}\n")]
        : [raster];
}
