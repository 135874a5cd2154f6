using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Tests.Sounding;

/// <summary>One ground of oracle/layered.csv, with every response that empymod gives for it.</summary>
internal sealed record LayeredOracle(string Name, Layer[] Layers, CoilPair[] Pairs, Complex[] Responses)
{
    public static LayeredOracle[] All() =>
    [
        .. from line in File.ReadLines(Outside.Data("oracle/layered.csv")).Skip(1)
           let row = line.Split(',')
           group row by (Conductivity: row[6], Susceptibility: row[7], Thickness: row[8]) into ground
           let thicknesses = Numbers(ground.Key.Thickness).Append(0)
           select new LayeredOracle(
               ground.Key.Conductivity,
               [.. Numbers(ground.Key.Conductivity).Zip(Numbers(ground.Key.Susceptibility), thicknesses).Select(LayerOf)],
               [.. ground.Select(PairOf)],
               [.. ground.Select(row => new Complex(double.Parse(row[9]), double.Parse(row[10])) * 1e-6)]),
    ];

    static IEnumerable<double> Numbers(string list) => list.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse);

    static Layer LayerOf((double Millisiemens, double Susceptibility, double Thickness) row) =>
        new(row.Millisiemens / 1000, row.Susceptibility, row.Thickness);

    static CoilPair PairOf(string[] row) =>
        new(Enum.Parse<CoilGeometry>(row[1], ignoreCase: true), double.Parse(row[2]), double.Parse(row[3]), double.Parse(row[4]));
}
