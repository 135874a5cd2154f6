namespace EmiField.Physics.Magnetics;

/// <summary>Checks whose one-line messages can be shown to the operator as they are.</summary>
internal static class Require
{
    /// <summary>The value, if it lies between two limits. NaN never does.</summary>
    public static double Within(double value, double least, double most, string what, string unit) => value >= least && value <= most
        ? value
        : throw new ArgumentException($"The {what} must be from {least:G6} to {$"{most:G6} {unit}".TrimEnd()}; got {value:G6}.");

    public static double Positive(double value, string what) => value > 0 && double.IsFinite(value)
        ? value
        : throw new ArgumentException($"The {what} must be above zero; got {value:G6}.");

    public static void That(bool condition, string reason)
    {
        if (!condition)
            throw new ArgumentException(reason);
    }
}
