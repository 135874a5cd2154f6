namespace EmiField.Processing;

internal static class Digits
{
    /// <summary>Four significant digits, which is all that any reported figure has. Null if it is not finite.</summary>
    public static double? Four(double? value) =>
        value is { } number && double.IsFinite(number) ? double.Parse(number.ToString("G4")) : null;
}
