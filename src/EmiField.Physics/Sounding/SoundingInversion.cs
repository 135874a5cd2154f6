using System.Numerics;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>The 1D inversion of Benech et al. 2016 and Thiesson et al. 2017, for one set of channels and layers.</summary>
/// <remarks>
/// Conductivities and thicknesses are fitted to the quadrature, then susceptibilities to the in-phase. The papers stop there. Here
/// both are repeated while the susceptibilities still move the quadrature. An instance serves one thread.
/// </remarks>
internal sealed class SoundingInversion
{
    const int MostSteps = 100;
    const int MostRounds = 20;

    /// <summary>Most of one unknown left to the priors.</summary>
    const double MostUnresolved = 0.75;

    /// <summary>The least relative error in the first rounds. A closer fit would chase what the unknown susceptibilities add.</summary>
    static readonly double[] Doubts = [1e-2, 1e-3, 1e-4];

    readonly SoundingChannel[] channels;
    readonly double leastRelativeError;
    readonly SoundingProblem problem;
    readonly LevenbergMarquardt solver;
    readonly Prior[] settings;
    readonly Prior[] priors;
    readonly Prior[] stagePriors;
    readonly double[] unknowns;
    readonly double[] deviations;

    /// <param name="layers">From the top down; the last is the half-space.</param>
    public SoundingInversion(IReadOnlyList<SoundingChannel> channels, IReadOnlyList<LayerSetting> layers)
    {
        if (channels.Count == 0 || layers.Count == 0)
            throw new ArgumentException("A layered inversion needs at least one channel and one layer.");
        if (!channels.All(channel => channel.IsValid))
            throw new ArgumentException("Every channel needs a positive separation, frequency and noise, and a height of zero or more.");
        this.channels = [.. channels];
        leastRelativeError = channels.Min(channel => channel.RelativeError);
        settings = LayerUnknowns.Priors(layers);
        (priors, stagePriors) = (new Prior[settings.Length], new Prior[settings.Length]);
        (unknowns, deviations) = (new double[settings.Length], new double[settings.Length]);
        problem = new(this.channels, layers.Count);
        solver = new(settings.Length, channels.Count);
    }

    /// <param name="sounding">For each channel, whole in-phase and quadrature as shares of the primary field; NaN if missing.</param>
    /// <param name="neighbours">The lateral constraint: models of nearby points, whose mean this one is tied to.</param>
    /// <param name="lateralShare">How far it may stray from that mean, as a share of how far values vary at all.</param>
    public SoundingModel Invert(ReadOnlySpan<Complex> sounding, ReadOnlySpan<SoundingModel> neighbours = default, double lateralShare = 0.1)
    {
        if (sounding.Length != channels.Length)
            throw new ArgumentException($"The sounding has {sounding.Length} readings for {channels.Length} channels.");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lateralShare);
        Start(ApparentConductivity(sounding), neighbours, lateralShare);

        Stage quadrature = default, inPhase = default;
        var settled = false;
        for (var round = 0; round < MostRounds && !settled; round++)
        {
            var doubt = round < Doubts.Length ? Doubts[round] : 0;
            problem.Load(sounding, doubt);
            quadrature = Fit(fitsInPhase: false);
            inPhase = Fit(fitsInPhase: true);
            problem.FitsInPhase = false;
            var moved = Math.Abs(problem.Misfit(unknowns).OverNoise - quadrature.Misfit);
            settled = doubt <= leastRelativeError && !(moved > 0.02 * (1 + quadrature.Misfit));
        }

        var (misfit, relativeRms) = problem.Misfit(unknowns);
        var (layers, spreads) = Layers(quadrature, inPhase);
        var status = quadrature.Status == FitStatus.TooFewReadings ? inPhase.Status
            : inPhase.Status == FitStatus.TooFewReadings ? quadrature.Status
            : !settled ? FitStatus.NotConverged
            : quadrature.Status > inPhase.Status ? quadrature.Status : inPhase.Status;
        var depth = quadrature.Status == FitStatus.TooFewReadings ? double.NaN : SoundingDepth.Metres(channels, sounding, layers);
        return new(status, layers, spreads, misfit, inPhase.Misfit, relativeRms, depth);
    }

    /// <summary>A rough conductivity to start from: the readings over those of 1 S/m at low induction number.</summary>
    double ApparentConductivity(ReadOnlySpan<Complex> sounding)
    {
        double sum = 0, count = 0;
        for (var i = 0; i < channels.Length; i++)
        {
            var pair = channels[i].Pair;
            var conductivity = sounding[i].Imaginary / (pair.LinearQuadraturePerSiemens * pair.ConductiveResponseBelow(0));
            if (conductivity > 0 && double.IsFinite(conductivity))
                (sum, count) = (sum + Math.Log(conductivity), count + 1);
        }
        return count == 0 ? 0.01 : Math.Clamp(Math.Exp(sum / count), 1e-4, 5);
    }

    void Start(double conductivity, ReadOnlySpan<SoundingModel> neighbours, double lateralShare)
    {
        Span<double> sums = stackalloc double[settings.Length], counts = stackalloc double[settings.Length];
        foreach (var neighbour in neighbours)
        {
            LayerUnknowns.Pack(neighbour.Layers, unknowns);
            for (var i = 0; i < unknowns.Length; i++)
            {
                if (neighbour.Status <= FitStatus.Unresolved && double.IsFinite(unknowns[i]))
                    (sums[i], counts[i]) = (sums[i] + unknowns[i], counts[i] + 1);
            }
        }
        for (var i = 0; i < unknowns.Length; i++)
        {
            var centre = double.IsNaN(settings[i].Centre) ? Math.Log(conductivity) : settings[i].Centre;
            var tie = counts[i] > 0 && settings[i].Spread > 0 ? 1 / (lateralShare * lateralShare) : 0;
            unknowns[i] = tie == 0 ? centre : (centre + tie * sums[i] / counts[i]) / (1 + tie);
            priors[i] = settings[i] with { Centre = unknowns[i], Spread = settings[i].Spread / Math.Sqrt(1 + tie) };
            deviations[i] = 0;
        }
    }

    Stage Fit(bool fitsInPhase)
    {
        problem.FitsInPhase = fitsInPhase;
        var (readings, free) = (problem.Count, 0);
        if (readings == 0)
            return new(FitStatus.TooFewReadings, double.NaN);
        for (var i = 0; i < priors.Length; i++)
        {
            stagePriors[i] = LayerUnknowns.IsSusceptibility(i) == fitsInPhase ? priors[i] : default;
            free += stagePriors[i].Spread > 0 ? 1 : 0;
        }
        var converged = solver.Minimise(problem, unknowns, stagePriors, MostSteps);
        var misfit = problem.Misfit(unknowns).OverNoise;
        solver.Deviations(stagePriors, Math.Max(1, misfit), deviations);

        // The trace of the resolution matrix, against the untied spreads: how many of the unknowns are determined.
        var resolved = 0.0;
        for (var i = 0; i < priors.Length; i++)
            resolved += stagePriors[i].Spread > 0 ? 1 - deviations[i] * deviations[i] / (settings[i].Spread * settings[i].Spread) : 0;
        var status = free > readings || resolved < free - MostUnresolved ? FitStatus.Unresolved : FitStatus.Converged;
        return new(converged ? status : FitStatus.NotConverged, misfit);
    }

    (Layer[] Values, Layer[] Deviations) Layers(Stage quadrature, Stage inPhase)
    {
        for (var i = 0; i < unknowns.Length; i++)
        {
            if (settings[i].Spread > 0 && (LayerUnknowns.IsSusceptibility(i) ? inPhase : quadrature).Status == FitStatus.TooFewReadings)
                unknowns[i] = deviations[i] = double.NaN;
        }
        var layers = new Layer[unknowns.Length / LayerUnknowns.PerLayer];
        LayerUnknowns.Unpack(unknowns, layers);
        return (layers, [.. layers.Select((layer, i) => new Layer(
            layer.ConductivitySiemensPerMetre * deviations[LayerUnknowns.Conductivity(i)],
            deviations[LayerUnknowns.Susceptibility(i)] is > 0 and var own
                ? double.Hypot(own, double.Hypot(OfBoundary(i - 1), OfBoundary(i)))
                : deviations[LayerUnknowns.Susceptibility(i)],
            layer.ThicknessMetres * deviations[LayerUnknowns.Thickness(i)]))]);

        // The in-phase is fitted with the boundaries held. Where one is uncertain, so is a like share of the step across it.
        double OfBoundary(int above) =>
            above >= 0 && above < layers.Length - 1 && deviations[LayerUnknowns.Thickness(above)] is > 0 and var share
                ? share * (layers[above].SusceptibilitySi - layers[above + 1].SusceptibilitySi)
                : 0;
    }

    readonly record struct Stage(FitStatus Status, double Misfit);
}
