namespace EmiField.Tests;

/// <summary>The measured figures that the manual quotes. Times are reported and never asserted, as they depend on the load.</summary>
internal static class Figures
{
    public static void Report(string figure) => TestContext.Current.TestOutputHelper?.WriteLine(figure);

    public static void Report(string what, List<double> seconds) =>
        Report($"{what}: median {seconds.Order().ElementAt(seconds.Count / 2):0.00} s, most {seconds.Max():0.00} s, of {seconds.Count}");

    /// <summary>Asserts a range, and reports the figure.</summary>
    public static double Within(string name, double value, double lowest, double highest)
    {
        Report($"{name}: {value:G4}");
        Assert.True(value >= lowest && value <= highest, $"{name} is {value:G4}, outside {lowest} to {highest}.");
        return value;
    }

    public static void Within(double share, double expected, double actual) => Assert.Equal(expected, actual, share * Math.Abs(expected));

    /// <summary>The size of a trial: small unless an environment variable says otherwise.</summary>
    public static double Size(string variable, double usual) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } given ? double.Parse(given) : usual;

    /// <summary>The middles of equal steps from one value to another.</summary>
    public static IEnumerable<double> Steps(double from, double to, double step) =>
        Enumerable.Range(0, (int)Math.Round((to - from) / step)).Select(index => from + (index + 0.5) * step);
}
