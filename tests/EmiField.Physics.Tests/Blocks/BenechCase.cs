using EmiField.Physics.Blocks;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Tests.Blocks;

/// <summary>The synthetic case of Benech et al. 2016, fig. 1. The coils point along x, across the body.</summary>
internal static class BenechCase
{
    public static readonly Layer[] Ground = [new(0.01, 30e-5, 0.2), new(0.005, 20e-5, 2), new(0.02, 10e-5)];

    public static readonly Block Body = new(0, 0, 3, 1, 0, 0.3, 1, 0.05, 60e-5);

    public static readonly CoilPair[] Pairs =
    [
        new(CoilGeometry.Vcp, 0.6, 27_960, 0.08), new(CoilGeometry.Hcp, 0.6, 27_960, 0.08),
        new(CoilGeometry.Vcp, 1, 14_600, 0.08), new(CoilGeometry.Hcp, 1, 14_600, 0.08),
        new(CoilGeometry.Perp, 1.5, 8000, 0.15),
    ];

    /// <summary>Places on a grid about the origin, with no values yet.</summary>
    public static BlockReading[] Grid(IEnumerable<CoilPair> pairs, int columns, int rows, double stepMetres) =>
    [
        .. from pair in pairs
        from row in Enumerable.Range(0, rows)
        from column in Enumerable.Range(0, columns)
        select new BlockReading(
            (column - (columns - 1) / 2.0) * stepMetres,
            (row - (rows - 1) / 2.0) * stepMetres,
            0,
            pair,
            0,
            0,
            1e-6,
            1e-6),
    ];
}
