namespace EmiField.Processing.Tests.Fixtures;

internal static class Figures
{
    /// <summary>Asserts a range, and prints the figure so that the docs can quote it.</summary>
    public static double Within(string name, double value, double lowest, double highest)
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{name}: {value:G4}");
        Assert.True(value >= lowest && value <= highest, $"{name} is {value:G4}, outside {lowest} to {highest}.");
        return value;
    }

    /// <summary>The middles of equal steps from one value to another.</summary>
    public static IEnumerable<double> Steps(double from, double to, double step) =>
        Enumerable.Range(0, (int)Math.Round((to - from) / step)).Select(index => from + (index + 0.5) * step);
}
