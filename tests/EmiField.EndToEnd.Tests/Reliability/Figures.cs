namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>
/// The measurements of <c>docs/reliability.md</c>. Times are reported and not asserted, as they depend on the machine's load.
/// </summary>
internal static class Figures
{
    /// <summary>The size of a trial: small unless an environment variable says otherwise.</summary>
    public static double Size(string variable, double usual) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } given ? double.Parse(given) : usual;

    public static void Report(string figure) => TestContext.Current.TestOutputHelper!.WriteLine(figure);

    public static void Report(string what, List<double> seconds) =>
        Report($"{what}: median {seconds.Order().ElementAt(seconds.Count / 2):0.00} s, most {seconds.Max():0.00} s, of {seconds.Count}");
}
