using System.Text.RegularExpressions;

namespace EmiField.Browser.Tests.Browsing;

internal static partial class Numbers
{
    /// <summary>The first number in an element's text, or NaN.</summary>
    public static async Task<double> OfAsync(ILocator element) =>
        Number().Match((await element.InnerTextAsync()).Replace('−', '-').Replace("\u202f", "")) is { Success: true } found
            ? double.Parse(found.Value)
            : double.NaN;

    [GeneratedRegex(@"-?\d+(\.\d+)?")]
    private static partial Regex Number();
}
