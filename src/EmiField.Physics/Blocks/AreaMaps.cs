using System.Numerics;
using System.Numerics.Tensors;

namespace EmiField.Physics.Blocks;

/// <summary>The readings of an area, sorted into maps, with the error that each map is weighted by.</summary>
internal sealed class AreaMaps
{
    /// <summary>A map with fewer readings is little more than its own plane, and is left out.</summary>
    public const int FewestReadings = 12;

    /// <summary>The share of its anomaly that a map is never trusted beyond: the moment method's own error.</summary>
    public const double ModelError = 0.02;

    readonly double[] errors;

    public AreaMaps(BlockReading[] readings)
    {
        Readings = readings;
        Maps =
        [
            .. from channel in Enumerable.Range(0, readings.Length).GroupBy(i => readings[i].Pair)
               from inPhase in (bool[])[false, true]
               let members = channel.Where(i => double.IsFinite(inPhase ? readings[i].InPhase : readings[i].Quadrature)).ToArray()
               where members.Length >= FewestReadings
               select new ReadingMap(readings, members, inPhase),
        ];
        (Bounds, Method) = (Bounds.Of(readings), new(readings));
        (LongestMetres, Rows) = (readings.Max(reading => reading.Pair.SeparationMetres), Maps.Sum(map => map.Members.Length));

        // Before there is a model, a loud map is not allowed to drown the others.
        errors = [.. Maps.Select(map => double.Hypot(map.Noise, 0.2 * ReadingMap.Rms(map.Anomaly)))];
    }

    public BlockReading[] Readings { get; }

    public ReadingMap[] Maps { get; }

    public MomentMethod Method { get; }

    public Bounds Bounds { get; }

    /// <summary>The longest separation, which sets how far and how deep the readings see.</summary>
    public double LongestMetres { get; }

    public int Rows { get; }

    /// <summary>About so many of the readings at most, picked by the golden ratio so that no pattern of lines is favoured.</summary>
    public static AreaMaps Thinned(IReadOnlyList<BlockReading> readings, int most)
    {
        var channels = readings.GroupBy(reading => reading.Pair).ToList();
        var each = (double)most / channels.Count;
        return new([.. channels.SelectMany(channel => channel.Count() is var count && count <= each
            ? channel
            : channel.Where((_, i) => i * 0.6180339887498949 % 1 < each / count))]);
    }

    public static Complex[] Sum(Complex[] first, Complex[] second, double factor = 1)
    {
        var sum = new Complex[first.Length];
        for (var i = 0; i < sum.Length; i++)
            sum[i] = first[i] + factor * second[i];
        return sum;
    }

    /// <summary>Weights each map by what a model leaves of it, so that one full of clutter counts for little.</summary>
    public void Reweigh(Complex[] anomalies)
    {
        foreach (var (i, map) in Maps.Index())
            errors[i] = Math.Max(
                double.Hypot(map.Noise, ModelError * ReadingMap.Rms(map.Anomaly)),
                ReadingMap.Rms(map.Residuals(anomalies)));
    }

    /// <summary>Lays values of all maps end to end, each in units of its error.</summary>
    public double[] Weighted(Func<ReadingMap, double[]> values)
    {
        var rows = new double[Rows];
        for (int i = 0, start = 0; i < Maps.Length; start += Maps[i++].Members.Length)
            TensorPrimitives.Divide<double>(values(Maps[i]), errors[i], rows.AsSpan(start));
        return rows;
    }

    public double Cost(Complex[] anomalies) => TensorPrimitives.SumOfSquares<double>(Weighted(map => map.Residuals(anomalies)));

    /// <summary>How many times the uncertainties grow because neighbouring residuals are alike, as those of clutter are.</summary>
    public double Redundancy(Complex[] anomalies)
    {
        var rows = Weighted(map => map.Residuals(anomalies));
        var correlation = Math.Clamp(TensorPrimitives.Dot<double>(rows.AsSpan(1), rows.AsSpan(..^1)) / Rows, 0, 0.98);
        return Math.Sqrt((1 + correlation) / (1 - correlation));
    }
}
