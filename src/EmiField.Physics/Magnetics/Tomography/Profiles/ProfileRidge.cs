namespace EmiField.Physics.Magnetics.Tomography.Profiles;

/// <summary>A peak of a scalogram's modulus, and what its lines of extrema say of the source.</summary>
/// <param name="Index">The structural index; NaN without a cone.</param>
internal sealed record ProfileRidge(
    double XMetres, double ScaleMetres, IReadOnlyList<ExtremaLine> Lines, Cone? Cone, double Index, double PhaseRadians)
{
    public const int ScalesPerOctave = 4;

    /// <summary>In deviations of the noise. The modulus of noise passes this at one point in e^18.</summary>
    const double Significance = 6;

    /// <summary>The peaks over both place and scale, the strongest first. A source's lies at a = gamma z / N.</summary>
    /// <param name="noise">The standard deviation of each row's coefficients.</param>
    public static List<ProfileRidge> In(Scalogram scalogram, double[] noise, double leastModulus)
    {
        var moduli = Array.ConvertAll(scalogram.Rows, row => Array.ConvertAll(row, value => value.Magnitude));
        List<(int Row, int Column)> peaks = [];
        for (var row = 0; row < moduli.Length - 1; row++)
        {
            for (var column = 1; column < scalogram.Columns - 1; column++)
            {
                if (moduli[row][column] > Math.Max(leastModulus, Significance * noise[row]) && IsPeak(moduli, row, column))
                    peaks.Add((row, column));
            }
        }
        var floors = Array.ConvertAll(noise, deviation => 3 * deviation);
        return [.. peaks.OrderByDescending(at => moduli[at.Row][at.Column]).Select(at => Trace(scalogram, at.Row, at.Column, floors))];
    }

    static bool IsPeak(double[][] moduli, int row, int column)
    {
        for (var other = Math.Max(0, row - 1); other <= row + 1; other++)
        {
            if (Math.Max(moduli[other][column], Math.Max(moduli[other][column - 1], moduli[other][column + 1])) > moduli[row][column])
                return false;
        }
        return true;
    }

    /// <remarks>The lines are taken mostly from under the peak's scale, since neighbours coalesce above it.</remarks>
    static ProfileRidge Trace(Scalogram scalogram, int row, int column, double[] floors)
    {
        var (x, scales) = (scalogram.XMetres(column), scalogram.ScalesMetres);
        int first = Math.Max(0, row - 6), last = Math.Min(scales.Length - 1, Math.Max(row, first + 4));
        var middle = Math.Max(row - 2, Math.Min(row, 2));
        var lines = ExtremaLine.Around(scalogram, x, middle, first, last, floors);
        if (Cone.Through(lines) is not { } cone)
            return new(x, scales[row], lines, null, double.NaN, 0);
        var ridge = Enumerable.Range(first, last - first + 1).Select(i => (scales[i], scalogram.At(i, cone.XMetres).Magnitude));
        return new(x, scales[row], lines, cone, Cone.StructuralIndex(ridge, cone.DistanceMetres), scalogram.At(middle, cone.XMetres).Phase);
    }
}
