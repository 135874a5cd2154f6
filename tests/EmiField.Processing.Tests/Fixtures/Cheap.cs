using EmiField.Processing.Settings;

namespace EmiField.Processing.Tests.Fixtures;

/// <summary>Settings that spare the search for the weights of a volume that a test does not look at.</summary>
internal static class Cheap
{
    public static readonly ProcessingSettings Conductivity = new() { ConductivitySmoothing = 100, NoiseMsM = All(0.3) };

    public static readonly ProcessingSettings Susceptibility = new() { Smoothing = 1000, NoisePpm = All(30) };

    public static readonly ProcessingSettings Both =
        Conductivity with { Smoothing = Susceptibility.Smoothing, NoisePpm = Susceptibility.NoisePpm, Method = InversionMethod.Direct };

    static Dictionary<string, double> All(double noise) => new() { ["all"] = noise };
}
