using System.Runtime.CompilerServices;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The readings round a place, in metres and nT.</summary>
/// <param name="Way">1 where the operator walked along x, -1 against it.</param>
/// <param name="Rest">The values less the dipoles found so far.</param>
internal sealed record Patch(double[] X, double[] Y, double[] Way, double[] Measured, double[] Rest);

/// <summary>The readings of a window, from which the field of each dipole is taken off as it is found.</summary>
internal sealed class WindowReadings
{
    /// <summary>More than this round one source are thinned: they would add time and little else.</summary>
    const int MostInPatch = 500;

    double[] x = [], y = [], measured = [], rest = [];
    int[] chosen = [];

    public int Count { get; private set; }

    public double NoiseNanotesla { get; private set; }

    public void Load(ReadOnlySpan<Sample> readings, double cellMetres)
    {
        if (readings.Length > x.Length)
        {
            var room = 2 * readings.Length;
            (x, y, measured, rest, chosen) = (new double[room], new double[room], new double[room], new double[room], new int[room]);
        }
        Count = 0;
        foreach (ref readonly var reading in readings)
        {
            if (reading.Weight == 0 || !float.IsFinite(reading.X + reading.Y + reading.Value))
                continue;
            (x[Count], y[Count], measured[Count]) = (reading.X * cellMetres, reading.Y * cellMetres, reading.Value);
            Count++;
        }
        measured.AsSpan(0, Count).CopyTo(rest);
        NoiseNanotesla = Scatter.Noise(measured.AsSpan(0, Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Patch Near(double xMetres, double yMetres, double radiusMetres)
    {
        var found = 0;
        for (var i = 0; i < Count; i++)
        {
            if ((x[i] - xMetres) * (x[i] - xMetres) + (y[i] - yMetres) * (y[i] - yMetres) < radiusMetres * radiusMetres)
                chosen[found++] = i;
        }
        var kept = Math.Min(found, MostInPatch);
        var patch = new Patch(new double[kept], new double[kept], new double[kept], new double[kept], new double[kept]);
        for (var n = 0; n < kept; n++)
        {
            var i = chosen[(int)((long)n * found / kept)];
            (patch.X[n], patch.Y[n], patch.Way[n], patch.Measured[n], patch.Rest[n]) = (x[i], y[i], Way(i), measured[i], rest[i]);
        }
        return patch;
    }

    /// <summary>Puts a dipole's field back, or with a sign of -1 takes it off, as far out as it is 1/2000 of its peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DipoleFit fit, MagneticSensor sensor, int sign)
    {
        var centre = fit.Dipole.CentreMetres;
        var reach = 10 * (sensor.HeightMetres - centre.Z);
        for (var i = 0; i < Count; i++)
        {
            if (Math.Abs(x[i] - centre.X) < reach && Math.Abs(y[i] - centre.Y) < reach)
                rest[i] += sign * sensor.ReadNanotesla(fit.Dipole, x[i] - Way(i) * fit.StaggerMetres, y[i]);
        }
    }

    /// <summary>Taken from the neighbour that is on the same line.</summary>
    int Way(int i)
    {
        var looksBack = i > 0 && (i == Count - 1 || Gap(i - 1) < Gap(i));
        return Count < 2 ? 0 : Math.Sign(looksBack ? x[i] - x[i - 1] : x[i + 1] - x[i]);

        double Gap(int from) => Math.Abs(x[from + 1] - x[from]) + 4 * Math.Abs(y[from + 1] - y[from]);
    }
}
