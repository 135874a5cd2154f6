namespace EmiField.Browser.Tests.Field;

/// <summary>Flags that spare the inversion's work, in tests that are about the page.</summary>
internal static class Cheap
{
    public static readonly string[] Inversion = ["--method", "direct", "--smoothing", "1000", "--conductivity-smoothing", "500"];

    public static readonly string[] Coarse = [.. Inversion, "--cell", "0.25"];
}
