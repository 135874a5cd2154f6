using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EmiField.Physics.Deconvolution;

/// <summary>A reading in a window. X and Y count cells from the centre of the first.</summary>
/// <remarks>The weight is one over the noise's variance. Zero leaves the reading out, but it is still modelled.</remarks>
internal record struct Sample(float X, float Y, float Value, float Weight, float Modelled = 0);

/// <summary>The readings of one view in a window, and the bilinear operator P that picks them from a grid.</summary>
/// <remarks>Every sample lies at least one cell inside the window's far edges.</remarks>
internal sealed class Samples
{
    readonly List<Sample> items = [];

    public Span<Sample> Span => CollectionsMarshal.AsSpan(items);

    public int Count => items.Count;

    public void Add(Sample sample) => items.Add(sample);

    public void Clear() => items.Clear();

    /// <summary>Sets each sample's modelled value from a grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pick(ReadOnlySpan<float> grid, int size)
    {
        foreach (ref var sample in Span)
            sample.Modelled = new Corners(sample.X, sample.Y, size).Pick(grid);
    }

    /// <summary>Writes P' W (d - modelled).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SpreadResiduals(Span<float> grid, int size)
    {
        grid.Clear();
        foreach (ref var sample in Span)
            new Corners(sample.X, sample.Y, size).Add(grid, sample.Weight * (sample.Value - sample.Modelled));
    }

    /// <summary>Writes P' W P times a grid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PickAndSpread(ReadOnlySpan<float> source, Span<float> target, int size)
    {
        target.Clear();
        foreach (ref var sample in Span)
        {
            var corners = new Corners(sample.X, sample.Y, size);
            corners.Add(target, sample.Weight * corners.Pick(source));
        }
    }
}
