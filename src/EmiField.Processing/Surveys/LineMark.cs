using EmiField.Acquisition;

namespace EmiField.Processing.Surveys;

/// <summary>Where the operator is on a line that is walked with no positioning. Each mark carries all that the next one needs.</summary>
/// <param name="A">The line's start, as easting and northing.</param>
/// <param name="B">Its planned end.</param>
/// <param name="DistanceM">From the start.</param>
/// <param name="MarkM">The usual distance between marks.</param>
/// <param name="Step">From this line to the next, as easting and northing.</param>
internal sealed record LineMark(double[] A, double[] B, double DistanceM, double? MarkM, double[]? Step)
{
    [System.Text.Json.Serialization.JsonIgnore]
    public double LengthM => double.Hypot(B[0] - A[0], B[1] - A[1]);

    [System.Text.Json.Serialization.JsonIgnore]
    public double[] Place => [.. A.Zip(B, (from, to) => double.Lerp(from, to, DistanceM / LengthM))];

    /// <param name="spacingMetres">How far the next line is to the right of this one; negative for the left.</param>
    public static LineMark Start(double[] a, double[] b, double? markMetres, double? spacingMetres)
    {
        var line = new LineMark(a, b, 0, markMetres, null);
        if (a.Length != 2 || b.Length != 2 || line.LengthM is not (>= 1 and <= 10_000) || a.Any(metres => Math.Abs(metres) >= 1e8))
            throw new SettingsException("A line needs a and b as [easting, northing], from 1 m to 10 km apart.");
        return spacingMetres / line.LengthM is { } share ? line with { Step = [share * (b[1] - a[1]), -share * (b[0] - a[0])] } : line;
    }

    /// <summary>The start of the line beside this one, walked back or the same way.</summary>
    public LineMark Next(bool parallel)
    {
        var step = Step ?? throw new InputException("Give a and b: the line before had no spacing_m to step by.");
        double[] Moved(double[] point) => [point[0] + step[0], point[1] + step[1]];
        return this with { A = Moved(parallel ? A : B), B = Moved(parallel ? B : A), DistanceM = 0 };
    }

    /// <summary>A later mark on the same line. One that is past the usual distance to the line's end must be stated.</summary>
    public LineMark Further(double? distanceMetres) => (distanceMetres ?? DistanceM + MarkM) switch
    {
        null => throw new InputException("Give distance_m: the line was started with no mark_m."),
        var metres when metres < DistanceM =>
            throw new InputException($"The last mark was at {DistanceM} m. Give a distance_m from there on."),
        var metres when distanceMetres is null && metres > LengthM + 1e-6 =>
            throw new InputException("That mark is past the line's end. End the line."),
        var metres => this with { DistanceM = metres.Value },
    };
}
