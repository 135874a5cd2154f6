using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Fourier;

namespace EmiField.Physics.Deconvolution;

/// <summary>Fits the model to the readings where they were taken, each with the kernel of its own heading.</summary>
/// <remarks>
/// <para>
/// Conjugate gradients on (G^H P' W P G + S) m = G^H P' W d, preconditioned by the same matrix with P' W P replaced by its
/// mean D, which is the paper's direct solve. Every vector has the form S^-1 G^H u, so only the coefficients u are kept:
/// a step costs two transforms a view and one small matrix product a wavenumber, whatever the number of layers.
/// </para>
/// <para>An instance serves one thread, and keeps its buffers from one window to the next.</para>
/// </remarks>
internal sealed class ReadingSolver
{
    readonly Vector<float>[] parseval;
    readonly AlignedBuffer<float> picked;
    readonly AlignedBuffer<float> spread;
    readonly AlignedBuffer<ComplexLanes> model;
    readonly ComplexLanes[] column;
    readonly Vector<float>[] pivots;
    readonly int blocks;

    View[] views = [];
    IReadOnlyList<Samples> samples = [];
    Smoothness? smoothness;
    AlignedBuffer<ComplexLanes> vectors = new(0);
    AlignedBuffer<ComplexLanes> inverses = new(0);
    Vector<float>[] ownErrors = [];

    public ReadingSolver(int size, int layers)
    {
        Fft = new(size, size);
        blocks = Fft.Blocks;
        parseval = Fft.ParsevalWeights();
        (picked, spread) = (new(size * size), new(size * size));
        model = new(layers * blocks);
        (column, pivots) = (new ComplexLanes[layers], new Vector<float>[layers]);
    }

    public RealFft2D Fft { get; }

    // Each of these holds a spectrum for every view. C is G S^-1 G^H.
    Span<ComplexLanes> Coefficients => Vectors(0);

    Span<ComplexLanes> Residual => Vectors(1);

    Span<ComplexLanes> Direction => Vectors(2);

    Span<ComplexLanes> DirectionTimesC => Vectors(3);

    Span<ComplexLanes> Work => Vectors(4);

    Span<ComplexLanes> WorkTimesC => Vectors(5);

    /// <summary>The spectrum of a layer, as of the last <see cref="UpdateModel"/>.</summary>
    public Span<ComplexLanes> Layer(int layer) => model.Span.Slice(layer * blocks, blocks);

    /// <summary>Takes up a window, with a set of samples for each view. <see cref="Weigh"/> and <see cref="StartFrom"/> follow.</summary>
    public void Load(View[] windowViews, IReadOnlyList<Samples> windowSamples)
    {
        (views, samples) = (windowViews, windowSamples);
        var count = views.Length;
        if (vectors.Length < 6 * count * blocks)
            (vectors, inverses, ownErrors) = (new(6 * count * blocks), new(Triangle(count) * blocks), new Vector<float>[count * blocks]);
    }

    /// <summary>Sets the smoothness and builds the preconditioner.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(Smoothness weights)
    {
        smoothness = weights;
        var system = new ViewSystem(views, weights);
        var matrix = new ComplexLanes[views.Length * views.Length];
        var packed = inverses.Span;
        for (int block = 0, next = 0; block < blocks; block++)
        {
            system.Invert(block, matrix);
            for (var row = 0; row < views.Length; row++)
            {
                ownErrors[row * blocks + block] = system.OwnErrors[row];
                for (var i = 0; i <= row; i++)
                    packed[next++] = matrix[row * views.Length + i];
            }
        }
    }

    /// <summary>Starts from the direct solution of a full map for each view.</summary>
    public void StartFrom(Action<Samples, Span<float>> fillMap)
    {
        for (var view = 0; view < views.Length; view++)
        {
            fillMap(samples[view], picked.Span);
            var spectrum = Residual.Slice(view * blocks, blocks);
            Fft.Forward(picked.Span, spectrum);
            foreach (ref var block in spectrum)
                block *= new Vector<float>(views[view].Precision);
        }
        Precondition();
        Work.CopyTo(Coefficients);
    }

    /// <summary>Builds the model S^-1 (G^H u + b), and sets every sample's modelled value from it and its view's own error.</summary>
    /// <param name="pull">b: a spectrum for each layer, end to end, or nothing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void UpdateModel(ReadOnlySpan<ComplexLanes> pull = default)
    {
        var weights = smoothness ?? throw new InvalidOperationException("The window has no smoothness yet.");
        Span<ComplexLanes> coefficients = Coefficients, maps = Work, layers = model.Span;
        for (var block = 0; block < blocks; block++)
        {
            for (var layer = 0; layer < column.Length; layer++)
                column[layer] = pull.IsEmpty ? default : pull[layer * blocks + block];
            for (var view = 0; view < views.Length; view++)
                views[view].Spread(block, coefficients[view * blocks + block], column);
            weights.Factor(block, pivots);
            weights.Solve(block, pivots, column);
            for (int view = 0, at = block; view < views.Length; view++, at += blocks)
                maps[at] = views[view].Observe(block, column).Plus(coefficients[at], ownErrors[at]);
            for (var layer = 0; layer < column.Length; layer++)
                layers[layer * blocks + block] = column[layer];
        }
        PickWork();
    }

    /// <summary>Sets every sample's modelled value from the layers alone, so that a misfit hides nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict()
    {
        Span<ComplexLanes> maps = Work, layers = model.Span;
        for (var block = 0; block < blocks; block++)
        {
            for (var layer = 0; layer < column.Length; layer++)
                column[layer] = layers[layer * blocks + block];
            for (var view = 0; view < views.Length; view++)
                maps[view * blocks + block] = views[view].Observe(block, column);
        }

        PickWork();
    }

    /// <summary>Improves the coefficients, from the samples' modelled values and their present weights.</summary>
    /// <param name="enough">Stop when a perfect preconditioner would lower chi-squared by less than this.</param>
    /// <returns>The steps taken.</returns>
    public int Iterate(int maximumSteps, double enough)
    {
        for (var view = 0; view < views.Length; view++)
        {
            samples[view].SpreadResiduals(spread.Span, Fft.Width);
            Fft.Forward(spread.Span, Residual[(view * blocks)..]);
        }
        AddScaled(Residual, Coefficients, -1, Residual);
        var energy = Precondition();
        Work.CopyTo(Direction);
        WorkTimesC.CopyTo(DirectionTimesC);

        var step = 0;
        for (; step < maximumSteps && energy > enough; step++)
        {
            var curvature = ApplyNormalMatrix();
            if (!(curvature > 0))
                break;
            var length = (float)(energy / curvature);
            AddScaled(Coefficients, Direction, length, Coefficients);
            AddScaled(Residual, Work, -length, Residual);
            var previous = energy;
            energy = Precondition();
            AddScaled(Work, Direction, (float)(energy / previous), Direction);
            AddScaled(WorkTimesC, DirectionTimesC, (float)(energy / previous), DirectionTimesC);
        }
        return step;
    }

    static int Triangle(int count) => count * (count + 1) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void AddScaled(ReadOnlySpan<ComplexLanes> a, ReadOnlySpan<ComplexLanes> b, float factor, Span<ComplexLanes> sum)
    {
        var lanes = new Vector<float>(factor);
        for (var i = 0; i < sum.Length; i++)
            sum[i] = a[i].Plus(b[i], lanes);
    }

    Span<ComplexLanes> Vectors(int index) => vectors.Span.Slice(index * views.Length * blocks, views.Length * blocks);

    void PickWork()
    {
        for (var view = 0; view < views.Length; view++)
        {
            Fft.Inverse(Work[(view * blocks)..], picked.Span);
            samples[view].Pick(picked.Span, Fft.Width);
        }
    }

    /// <summary>Sets the work vector to P' W P C p + p for the direction p, and returns its product with C p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double ApplyNormalMatrix()
    {
        var curvature = 0.0;
        for (var view = 0; view < views.Length; view++)
        {
            var timesC = DirectionTimesC.Slice(view * blocks, blocks);
            var direction = Direction.Slice(view * blocks, blocks);
            var work = Work.Slice(view * blocks, blocks);
            Fft.Inverse(timesC, picked.Span);
            samples[view].PickAndSpread(picked.Span, spread.Span, Fft.Width);
            Fft.Forward(spread.Span, work);
            var sum = Vector<float>.Zero;
            for (var block = 0; block < work.Length; block++)
                sum += (work[block] += direction[block]).Dot(timesC[block]) * parseval[block];
            curvature += Vector.Sum(sum);
        }
        return curvature;
    }

    /// <summary>Sets the work vector to s = (I + D C)^-1 q for the residual q, and returns q . C s.</summary>
    /// <remarks>C s is D^-1 (q - s), so C itself is never stored.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double Precondition()
    {
        var count = views.Length;
        Span<ComplexLanes> scaled = stackalloc ComplexLanes[count], solved = stackalloc ComplexLanes[count];
        Span<Vector<float>> variances = stackalloc Vector<float>[count];
        for (var view = 0; view < count; view++)
            variances[view] = new(1 / views[view].Precision);
        Span<ComplexLanes> residual = Residual, work = Work, timesC = WorkTimesC, packed = inverses.Span;
        var energy = Vector<float>.Zero;
        for (int block = 0, next = 0; block < blocks; block++)
        {
            for (var row = 0; row < count; row++)
            {
                var own = scaled[row] = residual[row * blocks + block] * variances[row];
                ComplexLanes sum = default;
                for (var i = 0; i < row; i++)
                {
                    var entry = packed[next++];
                    sum = sum.Plus(entry, scaled[i]);
                    solved[i] = solved[i].Plus(entry.Conjugate, own);
                }
                solved[row] = sum.Plus(own, packed[next++].Re);
            }
            var products = Vector<float>.Zero;
            for (int view = 0, at = block; view < count; view++, at += blocks)
            {
                work[at] = solved[view];
                products += (timesC[at] = scaled[view] - solved[view] * variances[view]).Dot(residual[at]);
            }
            energy += products * parseval[block];
        }
        return Vector.Sum(energy);
    }
}
