using System.Numerics;
using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>One component of one sounding at a time, as a least-squares problem. Missing readings have no weight.</summary>
internal sealed class SoundingProblem(SoundingChannel[] channels, int layerCount) : ILeastSquares
{
    readonly LayeredResponses responses = new([.. channels.Select(channel => channel.Pair)], layerCount);
    readonly Complex[] readings = new Complex[channels.Length];
    readonly Complex[] weights = new Complex[channels.Length];
    readonly Layer[] layers = new Layer[layerCount];
    readonly double[] evaluated = [.. Enumerable.Repeat(double.NaN, LayerUnknowns.PerLayer * layerCount)];

    public bool FitsInPhase { get; set; }

    /// <summary>How many readings the component has.</summary>
    public int Count => weights.Count(weight => Part(weight) > 0);

    /// <param name="leastRelativeError">Takes the place of a channel's relative error where that is smaller.</param>
    public void Load(ReadOnlySpan<Complex> sounding, double leastRelativeError)
    {
        for (var i = 0; i < readings.Length; i++)
        {
            var error = Math.Max(leastRelativeError, channels[i].RelativeError);
            var (inPhase, inPhaseWeight) = Weigh(sounding[i].Real, channels[i].InPhaseNoise, error);
            var (quadrature, quadratureWeight) = Weigh(sounding[i].Imaginary, channels[i].QuadratureNoise, error);
            (readings[i], weights[i]) = (new(inPhase, quadrature), new(inPhaseWeight, quadratureWeight));
        }

        static (double Value, double Weight) Weigh(double value, double noise, double relativeError) =>
            double.IsFinite(value) ? (value, 1 / Math.Sqrt(noise * noise + value * value * relativeError * relativeError)) : default;
    }

    public void Residuals(ReadOnlySpan<double> unknowns, Span<double> residuals)
    {
        Evaluate(unknowns);
        for (var i = 0; i < readings.Length; i++)
            residuals[i] = Part(readings[i] - responses.Values[i]) * Part(weights[i]);
    }

    public void Slopes(int unknown, Span<double> slopes)
    {
        var both = responses.Slopes(unknown);
        for (var i = 0; i < readings.Length; i++)
            slopes[i] = Part(both[i]) * Part(weights[i]);
    }

    /// <summary>The RMS of the component's residuals, over their noise and over the RMS of the readings.</summary>
    public (double OverNoise, double Relative) Misfit(ReadOnlySpan<double> unknowns)
    {
        Evaluate(unknowns);
        double weighted = 0, plain = 0, signal = 0;
        for (var i = 0; i < readings.Length; i++)
        {
            var (weight, residual) = (Part(weights[i]), Part(readings[i] - responses.Values[i]));
            weighted += residual * residual * weight * weight;
            plain += weight > 0 ? residual * residual : 0;
            signal += Part(readings[i]) * Part(readings[i]);
        }
        return Count == 0 ? (double.NaN, double.NaN) : (Math.Sqrt(weighted / Count), Math.Sqrt(plain / signal));
    }

    void Evaluate(ReadOnlySpan<double> unknowns)
    {
        if (unknowns.SequenceEqual(evaluated))
            return;
        unknowns.CopyTo(evaluated);
        LayerUnknowns.Unpack(unknowns, layers);
        responses.Evaluate(layers);
    }

    double Part(Complex value) => FitsInPhase ? value.Real : value.Imaginary;
}
