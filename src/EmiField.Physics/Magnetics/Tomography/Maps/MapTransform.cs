using System.Numerics;
using System.Runtime.CompilerServices;
using EmiField.Physics.Magnetics.Filtering;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>A peak of the modulus over place and scale. A dipole's lies at a scale of 2/3 of its distance from the sensor.</summary>
internal readonly record struct MapPeak(int Level, int Column, int Row, double Modulus);

/// <summary>The Poisson wavelet transform of a square, periodic window: the map continued upwards in two dimensions.</summary>
internal sealed class MapTransform(int size, double cellMetres, MagneticSensor sensor, double[] scalesMetres)
{
    /// <summary>In deviations of the real coefficients' noise.</summary>
    const double Significance = 7;

    readonly WindowSpectrum spectrum = new(size);

    public int Size => size;

    public double CellMetres => cellMetres;

    public MapScale[] Scales { get; } = Array.ConvertAll(scalesMetres, scale => new MapScale(size, cellMetres, sensor, scale));

    public void Load(ReadOnlySpan<float> window)
    {
        spectrum.Load(window);
        foreach (var scale in Scales)
            scale.Transform(spectrum);
    }

    /// <summary>The peaks on covered cells, away from the window's rim, the strongest first.</summary>
    /// <param name="cellNoise">The white noise in each cell that would give long waves the same power as the readings' noise.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<MapPeak> Peaks(ReadOnlySpan<bool> covered, int rimCells, double cellNoise, double leastModulus)
    {
        List<MapPeak> peaks = [];
        for (var level = 0; level < Scales.Length - 1; level++)
        {
            var power = Scales[level].Power;
            var floor = (float)Math.Pow(Math.Max(leastModulus, Significance * cellNoise * Scales[level].NoiseGain), 2);
            for (var row = rimCells; row < size - rimCells; row++)
            {
                for (var cell = row * size + rimCells; cell < (row + 1) * size - rimCells; cell++)
                {
                    var here = power[cell];
                    if (here > floor && covered[cell] && Tops(here, power, cell) && Tops(here, Scales[level + 1].Power, cell)
                        && (level == 0 || Tops(here, Scales[level - 1].Power, cell)))
                    {
                        peaks.Add(new(level, cell % size, row, Math.Sqrt(here)));
                    }
                }
            }
        }
        return [.. peaks.OrderByDescending(peak => peak.Modulus)];
    }

    /// <summary>The greatest modulus at one scale within a distance of a place.</summary>
    public double GreatestModulus(int level, double xMetres, double yMetres, double reachMetres)
    {
        float greatest = 0;
        for (var row = CellAt(yMetres - reachMetres); row <= CellAt(yMetres + reachMetres); row++)
        {
            for (var column = CellAt(xMetres - reachMetres); column <= CellAt(xMetres + reachMetres); column++)
                greatest = Math.Max(greatest, Scales[level].Power[row * size + column]);
        }
        return Math.Sqrt(greatest);
    }

    /// <summary>The coefficients along one row, with the sign of a profile's.</summary>
    public Scalogram Section(double yMetres)
    {
        var start = CellAt(yMetres) * size;
        return new(0, cellMetres, scalesMetres, Array.ConvertAll(Scales, scale =>
        {
            var row = new Complex[size];
            for (var column = 0; column < size; column++)
                row[column] = new(scale.Downward[start + column], -scale.AlongX[start + column]);
            return row;
        }));
    }

    public int CellAt(double metres) => Math.Clamp((int)Math.Round(metres / cellMetres), 0, size - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    bool Tops(float value, float[] power, int cell) =>
        value >= power[cell - 1] && value >= power[cell + 1] && value >= power[cell]
        && value >= power[cell - size - 1] && value >= power[cell - size] && value >= power[cell - size + 1]
        && value >= power[cell + size - 1] && value >= power[cell + size] && value >= power[cell + size + 1];
}
