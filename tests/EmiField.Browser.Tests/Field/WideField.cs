namespace EmiField.Browser.Tests.Field;

/// <summary>A DualEM table of a square field, on lines 0.5 m apart with a reading every 0.2 m. Its values are only a pattern.</summary>
internal static class WideField
{
    const double SpacingMetres = 0.5, StepMetres = 0.2, Hertz = 10;

    /// <returns>How many seconds the walk takes.</returns>
    public static double Write(string path, double hectares)
    {
        var (side, random, readings) = (100 * Math.Sqrt(hectares), new Random(5), 0);
        using var table = new StreamWriter(path);
        table.WriteLine("x,y,z,t,HCP1QP,PRP1QP,HCP2QP,PRP2QP,HCP1IP,PRP1IP,HCP2IP,PRP2IP");
        for (var line = 0; line * SpacingMetres < side; line++)
        {
            for (var along = 0.0; along < side; along += StepMetres)
            {
                var (x, y) = (line % 2 == 0 ? along : side - along, line * SpacingMetres);
                var pattern = Math.Sin(x / 3) * Math.Sin(y / 2);
                var conductivities = Enumerable.Range(0, 4).Select(_ => $"{25 + 3 * pattern + 0.3 * random.NextDouble():0.0}");
                var inPhases = Enumerable.Range(0, 4).Select(_ => $"{1 + 0.3 * pattern + 0.1 * random.NextDouble():0.00}");
                table.WriteLine($"{x:0.00},{y:0.00},10,{readings++ / Hertz:0.0},{string.Join(',', conductivities.Concat(inPhases))}");
            }
        }

        return readings / Hertz;
    }
}
