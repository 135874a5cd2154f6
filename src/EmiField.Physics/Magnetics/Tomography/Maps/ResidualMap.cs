namespace EmiField.Physics.Magnetics.Tomography.Maps;

/// <summary>A window less the bodies found in it. A weak source beside a strong one has a peak of its own only here.</summary>
internal sealed class ResidualMap(int size, double cellMetres, MagneticSensor sensor)
{
    readonly float[] map = new float[size * size];
    readonly double[] x = [.. Enumerable.Range(0, size).Select(column => column * cellMetres)];
    readonly double[] y = new double[size];
    readonly double[] noWay = new double[size];
    readonly double[][] fields = [new double[size], new double[size], new double[size]];

    public ReadOnlySpan<float> Of(ReadOnlySpan<float> window, IEnumerable<BodyFit> bodies)
    {
        window.CopyTo(map);
        foreach (var (shape, moment, _, _, _, _) in bodies)
        {
            // By ten times its distance a body's field is 1/2000 of its peak.
            for (var row = 0; row < size; row++)
            {
                if (Math.Abs(row * cellMetres - shape.YMetres) > 10 * shape.DistanceMetres)
                    continue;
                Array.Fill(y, row * cellMetres);
                shape.UnitFields(sensor, x, y, noWay, fields);
                for (var column = 0; column < size; column++)
                    map[row * size + column] -= (float)moment.Dot(new(fields[0][column], fields[1][column], fields[2][column]));
            }
        }
        return map;
    }
}
