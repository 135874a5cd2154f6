using EmiField.Acquisition;

namespace EmiField.Processing.Settings;

internal static class Limits
{
    /// <summary>Refuses a setting that is given and out of range.</summary>
    public static void Require(string name, double? value, double lowest, double highest)
    {
        if (value is { } given && !(given >= lowest && given <= highest))
            throw new SettingsException($"{name} is {given}. Give a value from {lowest} to {highest}.");
    }
}
