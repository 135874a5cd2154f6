using System.Numerics;
using BenchmarkDotNet.Attributes;
using EmiField.Physics.Fourier;
using FftFlat;

namespace EmiField.Benchmarks;

/// <summary>One forward transform of a real square grid, on one core.</summary>
public class FourierBenchmarks
{
    float[] grid = [];
    Complex[] rows = [], column = [];
    ComplexLanes[] spectrum = [];
    RealFft2D ours = null!;
    FastFourierTransform theirs = null!;

    [Params(256, 1024)]
    public int Side { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(0);
        grid = [.. Enumerable.Range(0, Side * Side).Select(_ => random.NextSingle())];
        (ours, theirs) = (new(Side, Side), new(Side));
        (spectrum, rows, column) = (new ComplexLanes[ours.Blocks], new Complex[grid.Length], new Complex[Side]);
    }

    [Benchmark(Baseline = true)]
    public void Ours() => ours.Forward(grid, spectrum);

    /// <summary>It has no 2D transform: all rows, then the half of the columns that a real grid needs.</summary>
    [Benchmark]
    public void FftFlat()
    {
        for (var cell = 0; cell < grid.Length; cell++)
            rows[cell] = grid[cell];
        for (var row = 0; row < Side; row++)
            theirs.Forward(rows.AsSpan(row * Side, Side));
        for (var x = 0; x <= Side / 2; x++)
        {
            for (var y = 0; y < Side; y++)
                column[y] = rows[y * Side + x];
            theirs.Forward(column);
        }
    }
}
