using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.FewLayers;

/// <summary>Minimises eq. 6 of Thiesson et al. 2017 at every wavenumber, in the factored form of <see cref="ViewSystem"/>.</summary>
/// <remarks>Maps are periodic, and lie end to end in one array. With W = (C + D^-1)^-1, the least cost of maps d is d' W d.</remarks>
internal sealed class SpectralSystem
{
    const int MostSteps = 60;

    /// <summary>A step that lowers the cost by less than this share ends the search for the empty cells.</summary>
    const double Settled = 1e-3;

    readonly RealFft2D fft;
    readonly View[] views;
    readonly Smoothness constraint;
    readonly ComplexLanes[] inverses;
    readonly ComplexLanes[] spectra;
    readonly ComplexLanes[] weighted;

    public SpectralSystem(RealFft2D fft, View[] views, Smoothness constraint)
    {
        (this.fft, this.views, this.constraint) = (fft, views, constraint);
        var (system, square) = (new ViewSystem(views, constraint), views.Length * views.Length);
        inverses = new ComplexLanes[fft.Blocks * square];
        for (var block = 0; block < fft.Blocks; block++)
            system.Invert(block, inverses.AsSpan(block * square, square));
        (spectra, weighted) = (new ComplexLanes[views.Length * fft.Blocks], new ComplexLanes[views.Length * fft.Blocks]);
    }

    int Cells => fft.Width * fft.Height;

    /// <summary>Gives the empty cells the values that cost least, by conjugate gradients, so that they pull on nothing.</summary>
    /// <param name="freedom">As in <see cref="Anomalies.Freedom"/>: it picks the cells, and is the preconditioner.</param>
    public void Complete(float[] maps, float[] freedom, CancellationToken cancellation)
    {
        float[] gradient = new float[maps.Length], scaled = new float[maps.Length];
        float[] direction = new float[maps.Length], curved = new float[maps.Length];
        Weigh(maps);
        Inverse(weighted, gradient);
        double cost = TensorPrimitives.Dot(maps, gradient), previous = 1;
        for (var step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.Multiply(gradient, freedom, scaled);
            double size = TensorPrimitives.Dot(gradient, scaled);
            TensorPrimitives.MultiplyAdd(direction, (float)(size / previous), scaled, direction);
            Weigh(direction);
            Inverse(weighted, curved);
            var length = size / TensorPrimitives.Dot(direction, curved);
            if (!(length * size > Settled * cost && double.IsFinite(length)))
                return;
            TensorPrimitives.MultiplyAdd(direction, (float)-length, maps, maps);
            TensorPrimitives.MultiplyAdd(curved, (float)-length, gradient, gradient);
            (cost, previous) = (cost - length * size, size);
        }
    }

    /// <returns>The contrast in each layer, and the maps that it gives.</returns>
    public (float[] Contrasts, float[] Modelled) Solve(float[] maps)
    {
        Weigh(maps);
        var (blocks, layers) = (fft.Blocks, constraint.Layers);
        var (pivots, column) = (new Vector<float>[layers], new ComplexLanes[layers]);
        var model = new ComplexLanes[layers * blocks];
        for (var block = 0; block < blocks; block++)
        {
            Array.Clear(column);
            for (var view = 0; view < views.Length; view++)
                views[view].Spread(block, weighted[view * blocks + block], column);
            constraint.Factor(block, pivots);
            constraint.Solve(block, pivots, column);
            for (var layer = 0; layer < layers; layer++)
                model[layer * blocks + block] = column[layer];
            for (var view = 0; view < views.Length; view++)
                spectra[view * blocks + block] = views[view].Observe(block, column);
        }
        var (contrasts, modelled) = (new float[layers * Cells], new float[maps.Length]);
        Inverse(model, contrasts);
        Inverse(spectra, modelled);
        return (contrasts, modelled);
    }

    /// <summary>Leaves the spectra of W times the maps in <see cref="weighted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void Weigh(float[] maps)
    {
        int count = views.Length, blocks = fft.Blocks;
        for (var view = 0; view < count; view++)
            fft.Forward(maps.AsSpan(view * Cells), spectra.AsSpan(view * blocks));
        for (int block = 0, next = 0; block < blocks; block++)
        {
            for (var i = 0; i < count; i++)
            {
                ComplexLanes sum = default;
                for (var j = 0; j < count; j++)
                    sum = sum.Plus(inverses[next++], spectra[j * blocks + block]);
                weighted[i * blocks + block] = sum;
            }
        }
    }

    void Inverse(ComplexLanes[] source, float[] maps)
    {
        for (var map = 0; map < maps.Length / Cells; map++)
            fft.Inverse(source.AsSpan(map * fft.Blocks), maps.AsSpan(map * Cells));
    }
}
