namespace EmiField.Tests;

/// <summary>Flags that spare the inversion's work, in tests that are about something else.</summary>
internal static class Cheap
{
    /// <summary>Nothing is left to cross-validate.</summary>
    public static readonly string[] Weights =
        ["--smoothing", "1000", "--conductivity-smoothing", "500", "--noise", "30", "--conductivity-noise", "0.3"];

    public static readonly string[] Inversion = [.. Weights, "--method", "direct"];

    public static readonly string[] Coarse = [.. Inversion, "--cell", "0.25"];
}
