using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Magnetics.Fitting;

namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>The readings of a window, from which the field of each body is taken off as it is found.</summary>
internal sealed class WindowReadings
{
    /// <summary>More than this round one source are thinned: they would add time and little else.</summary>
    const int MostInPatch = 500;

    double[] x = [], y = [], way = [], measured = [], rest = [];
    double[][] fields = [];
    int[] chosen = [], line = [];

    public int Count { get; private set; }

    public double NoiseNanotesla { get; private set; }

    public void Load(ReadOnlySpan<Sample> readings, ReadOnlySpan<int> lines, double cellMetres)
    {
        if (readings.Length > x.Length)
        {
            (chosen, line) = (new int[2 * readings.Length], new int[2 * readings.Length]);
            (x, y, way, measured, rest, fields) = (Room(), Room(), Room(), Room(), Room(), [Room(), Room(), Room()]);
        }
        Count = 0;
        for (var i = 0; i < readings.Length; i++)
        {
            var reading = readings[i];
            if (reading.Weight == 0 || !float.IsFinite(reading.X + reading.Y + reading.Value))
                continue;
            (x[Count], y[Count], measured[Count]) = (reading.X * cellMetres, reading.Y * cellMetres, reading.Value);
            line[Count++] = lines[i];
        }
        for (var i = 0; i < Count; i++)
            (way[i], rest[i]) = (Way(i), measured[i]);
        NoiseNanotesla = Scatter.Noise(measured.AsSpan(0, Count));

        double[] Room() => new double[chosen.Length];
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
        return new(Pick(x, found), Pick(y, found), Pick(way, found), Pick(measured, found), Pick(rest, found), Pick(line, found));
    }

    /// <summary>Puts a body's field back, or with a sign of -1 takes it off.</summary>
    public void Add(BodyFit fit, MagneticSensor sensor, int sign)
    {
        fit.Shape.UnitFields(sensor, x.AsSpan(0, Count), y, way, fields);
        var values = rest.AsSpan(0, Count);
        ReadOnlySpan<double> moment = [fit.Moment.X, fit.Moment.Y, fit.Moment.Z];
        for (var axis = 0; axis < 3; axis++)
            TensorPrimitives.MultiplyAdd(fields[axis].AsSpan(0, Count), sign * moment[axis], values, values);
    }

    T[] Pick<T>(T[] values, int found)
    {
        var kept = new T[Math.Min(found, MostInPatch)];
        for (var n = 0; n < kept.Length; n++)
            kept[n] = values[chosen[(int)((long)n * found / kept.Length)]];
        return kept;
    }

    /// <summary>Taken from the neighbour that is on the same line.</summary>
    int Way(int i)
    {
        var looksBack = i > 0 && (i == Count - 1 || Gap(i - 1) < Gap(i));
        return Count < 2 ? 0 : Math.Sign(looksBack ? x[i] - x[i - 1] : x[i + 1] - x[i]);

        double Gap(int from) => Math.Abs(x[from + 1] - x[from]) + 4 * Math.Abs(y[from + 1] - y[from]);
    }
}
