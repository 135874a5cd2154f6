using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Filtering;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Magnetics.Mapping;

/// <summary>All that the filters of a magnetic map depend on. Directions are in the grid's frame, and null if they are not known.</summary>
/// <param name="Size">Of a window, in cells.</param>
/// <param name="ApartMetres">Between readings, along the lines and across them.</param>
internal sealed record FilterDesign(
    int Size,
    double CellMetres,
    (double X, double Y) ApartMetres,
    MagneticSensor? Sensor,
    Xyz? Magnetisation,
    InverseFilterSettings Prism,
    double RiseMetres);

/// <summary>The filters that make further layers from the main magnetic map. Threads may share them.</summary>
internal sealed class MagneticFilters
{
    public static readonly Layer Magnetisation = new("magnetisation", LayerKind.Map, "magnetisation", "A/m");
    public static readonly Layer Susceptibility = new("magnetic_susceptibility", LayerKind.Map, "susceptibility", "SI");

    static readonly Layer Pole = new("magnetic_pole", LayerKind.Map, MagneticChannel.Stem, "nT");
    static readonly Layer Continued = new("magnetic_continued", LayerKind.Map, MagneticChannel.Stem, "nT");

    public MagneticFilters(FilterDesign design)
    {
        var (size, cell) = ((Design = design).Size, design.CellMetres);
        List<(Layer, WindowFilter)> all = [];
        if (design.RiseMetres != 0)
            all.Add((Continued, FieldTransforms.Continuation(size, cell, design.RiseMetres)));
        if (design is { Sensor: { } sensor, Magnetisation: { } magnetisation })
        {
            Inverse = new(design.Prism, sensor, magnetisation, cell, design.ApartMetres);
            all.Add((Pole, FieldTransforms.ReductionToPole(size, cell, sensor, magnetisation)));
            all.Add((Magnetisation, Inverse.ForWindow(size)));
        }
        All = all;
    }

    public FilterDesign Design { get; }

    /// <summary>Null if a direction is not known.</summary>
    public InverseFilter? Inverse { get; }

    public IReadOnlyList<(Layer Layer, WindowFilter Filter)> All { get; }
}
