using EmiField.Physics.Deconvolution;
using EmiField.Physics.Fourier;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.FewLayers;

/// <summary>What is kept small where the readings leave a choice (Thiesson et al. 2017).</summary>
internal enum LayerConstraint
{
    /// <summary>Constraint I, eq. 4: the contrasts.</summary>
    SmallContrasts,

    /// <summary>Constraint II, eq. 5: the steps from each layer to the next.</summary>
    SmallSteps,
}

/// <summary>The 3D linear inversion of susceptibility in a few layers, about a reference profile (Thiesson et al. 2017).</summary>
/// <remarks>
/// The paper's lambda of half the trace would shrink a lone layer's contrast by a third. Here it is one over the variance of the
/// contrasts, against readings weighted by their noise. An instance keeps its kernels, and serves one thread.
/// </remarks>
internal sealed class FewLayerInversion
{
    const int FewestCells = 9;

    /// <summary>Lambda is never under this share of the kernels' peak power, as they are integrated to about its square root.</summary>
    const double LeastDamping = 1e-7;

    /// <summary>An image that fits more closely than this share of the noise draws the noise, and is damped further.</summary>
    const double LeastMisfit = 0.85;
    const int MostTrials = 10;

    /// <summary>Under constraint II a step is expected to be a tenth of a contrast.</summary>
    const double StepWeight = 100;

    /// <summary>The share of its anomaly by which a channel may disagree with the others.</summary>
    const double ChannelError = 0.02;

    readonly MapChannel[] channels;
    readonly MapWindow window;
    readonly DepthRange[] layers;
    readonly RealFft2D fft;
    readonly LayerKernels[] kernels;

    /// <param name="layers">From the top down. There may be ground between them, which keeps the reference profile.</param>
    public FewLayerInversion(IReadOnlyList<MapChannel> channels, MapWindow window, IReadOnlyList<DepthRange> layers)
    {
        if (channels.Count == 0 || !channels.All(channel => IsValid(channel) && double.IsFinite(channel.AngleRadians)))
            throw new ArgumentException("There must be a channel, and each needs a heading and a positive separation and noise.");
        if (window is not { Columns: > 0, Rows: > 0, CellMetres: > 0 })
            throw new ArgumentException("The window must have cells of a positive size.");
        var tops = layers.Select((layer, i) => layer.TopMetres - (i == 0 ? 0 : layers[i - 1].BottomMetres));
        if (layers.Count == 0 || !tops.All(gap => gap > -1e-9) || !layers.All(layer => layer.ThicknessMetres is > 0 and <= 100))
            throw new ArgumentException("The layers must lie under the ground, from the top down, and must not overlap.");
        (this.channels, this.window, this.layers) = ([.. channels], window, [.. layers]);
        HaloMetres = channels.Max(channel => channel.Pair.SeparationMetres + 2 * (channel.Pair.HeightMetres + layers[^1].BottomMetres));
        var padding = (int)Math.Ceiling(2 * HaloMetres / window.CellMetres);
        fft = new(RealFft2D.SizeAtLeast(window.Columns + padding), RealFft2D.SizeAtLeast(window.Rows + padding));
        kernels = [.. channels.Select(channel => LayerKernels.Of(channel, this.layers, fft, window.CellMetres))];

        static bool IsValid(MapChannel channel) => new SoundingChannel(channel.Pair, channel.Noise, channel.Noise).IsValid;
    }

    /// <summary>How far the kernels reach. Tiles of a larger survey should overlap by this much on every side.</summary>
    public double HaloMetres { get; }

    /// <param name="maps">For each channel, the magnetisation part of the in-phase as a share of the primary field; NaN if empty.</param>
    /// <param name="expectedContrastSi">The RMS contrast of a voxel. Less is smoother. Null takes it from the maps.</param>
    public LayerMaps Invert(
        IReadOnlyList<float[]> maps,
        Layer[] reference,
        LayerConstraint constraint = LayerConstraint.SmallContrasts,
        double? expectedContrastSi = null,
        CancellationToken cancellation = default)
    {
        if (maps.Count != channels.Length || maps.Any(map => map.Length != window.Cells))
            throw new ArgumentException($"There must be {channels.Length} maps of {window.Cells} cells.");
        if (reference.Length == 0 || expectedContrastSi is not (null or > 0))
            throw new ArgumentException("The reference profile needs a layer, and an expected contrast must be positive.");
        int[] used = [.. Enumerable.Range(0, maps.Count).Where(i => maps[i].Count(float.IsFinite) >= FewestCells)];
        if (used.Length == 0)
        {
            float[][] empty = [.. layers.Select(_ => Enumerable.Repeat(float.NaN, window.Cells).ToArray())];
            return new(FitStatus.TooFewReadings, layers, empty, double.NaN, double.NaN, double.NaN);
        }

        var anomalies = new Anomalies([.. used.Select(i => (channels[i], maps[i]))], window, fft, reference);
        View[] views = [.. used.Select(i => new View(kernels[i].Spectrum, Reversed: false, (float)Math.Pow(channels[i].Noise, -2)))];
        var largest = 1 / Math.Sqrt(LeastDamping * ViewSystem.PeakGain(views, Weights(1, 0)));

        // Voxels that vary independently need the most contrast to give these anomalies. Real bodies need less.
        var gain = used.Average(i => kernels[i].Power / Math.Pow(channels[i].Noise, 2));
        var contrast = Math.Min(largest, expectedContrastSi ?? Math.Sqrt(Math.Max(anomalies.Size * anomalies.Size - 1, 0.01) / gain));
        var (contrasts, misfit) = Solve();
        for (var trial = 0; trial < MostTrials && expectedContrastSi is null && misfit < LeastMisfit && anomalies.Size > 1; trial++)
        {
            // The misfit grows no faster than lambda, so this step cannot take it far past the noise.
            contrast *= Math.Clamp(Math.Sqrt(misfit), 0.3, 0.7);
            (contrasts, misfit) = Solve();
        }
        var status = layers.Length > used.DistinctBy(i => channels[i].Pair).Count() ? FitStatus.Unresolved : FitStatus.Converged;
        return new(status, layers, [.. layers.Select(Absolute)], misfit, misfit > 0 ? misfit / anomalies.Size : 0, contrast);

        (float[] Contrasts, double Misfit) Solve()
        {
            var lambda = 1 / (contrast * contrast);
            var onSteps = constraint == LayerConstraint.SmallSteps ? StepWeight * lambda : 0;
            var system = new SpectralSystem(fft, views, Weights(lambda, onSteps));
            system.Complete(anomalies.Maps, anomalies.Freedom, cancellation);
            var (solution, modelled) = system.Solve(anomalies.Maps);
            return (solution, anomalies.Misfit(modelled));
        }

        float[] Absolute(DepthRange layer, int index)
        {
            var (map, level) = (new float[window.Cells], (float)layer.MeanSusceptibilitySi(reference));
            for (var cell = 0; cell < map.Length; cell++)
                map[cell] = anomalies.HasReading(cell) ? level + contrasts[anomalies.Padded(index, cell)] : float.NaN;
            return map;
        }
    }

    /// <summary>Lambda Q of eq. 6.</summary>
    Smoothness Weights(double onContrasts, double onSteps) => new(
        fft.Tabulate((_, _) => 1),
        [.. layers.Select(_ => (float)onContrasts)],
        [.. layers.Select((_, i) => i == layers.Length - 1 ? 0 : (float)onSteps)],
        new float[layers.Length])
    {
        ChannelError = ChannelError,
    };
}
