using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

/// <summary>The stretch of track whose in-phase is taken as zero (Guillemoteau et al. 2019, eq. 6).</summary>
/// <remarks>
/// The paper minimises sqrt(m^2 + beta v), the mean and variance of the magnetisation nearby. An uncalibrated zero is larger than
/// any soil's signal, and would pick the anomaly that best cancels it. So m counts from each channel's median, in units of its noise.
/// </remarks>
internal sealed record ReferencePoint(int First, int Count)
{
    const double Beta = 1;
    const int FewestReadings = 20;

    /// <summary>The quietest and most ordinary stretch, about two booms long.</summary>
    public static ReferencePoint Quietest(GrowingList<Pose> poses, IReadOnlyList<float[]> magnetisations, double readingsInABoom)
    {
        var count = Math.Min(poses.Count, (int)Math.Clamp(2 * readingsInABoom, FewestReadings, 10 * FewestReadings));
        var scales = magnetisations
            .Select(values => (
                Median: Robust.Median(Robust.Sample(poses.Count).Select(i => (double)values[i])),
                Noise: Math.Max(Noise.Of(poses, i => values[i]), Noise.LeastPpm)))
            .ToArray();
        var starts = Enumerable.Range(0, count == 0 ? 1 : (poses.Count - count) / Math.Max(1, count / 2) + 1)
            .Select(step => step * Math.Max(1, count / 2));
        return new(starts.MinBy(first => (Flawed(first), Theta(first))), count);

        // A stretch with a flag or a blank is taken only if all have them.
        int Flawed(int first)
        {
            var flawed = 0;
            for (var i = first; i < first + count; i++)
                flawed += poses[i].IsClean ? 0 : magnetisations.Count;
            foreach (var values in magnetisations)
            {
                foreach (var value in values.AsSpan(first, count))
                    flawed += float.IsNaN(value) ? 1 : 0;
            }
            return flawed;
        }

        double Theta(int first)
        {
            var total = 0.0;
            foreach (var (values, (median, noise)) in magnetisations.Zip(scales))
            {
                double sum = 0, squares = 0;
                foreach (var value in values.AsSpan(first, count))
                {
                    var scaled = float.IsNaN(value) ? 0 : (value - median) / noise;
                    (sum, squares) = (sum + scaled, squares + scaled * scaled);
                }
                var mean = sum / count;

                // A mean is known sqrt(count) times better than one reading, and is weighted so.
                total += count * mean * mean + Beta * (squares / count - mean * mean);
            }
            return Math.Sqrt(total);
        }
    }

    public Point Place(GrowingList<Pose> poses) => Count == 0 ? new(double.NaN, double.NaN) : Point.Of(poses[First + Count / 2]);

    /// <summary>A channel's mean over the stretch, or its median over the survey if it is blank there.</summary>
    public double Level(float[] magnetisation)
    {
        var level = magnetisation.Skip(First).Take(Count).Where(float.IsFinite).DefaultIfEmpty(float.NaN).Average();
        return float.IsFinite(level) ? level : Robust.Median(magnetisation) is var median && float.IsFinite(median) ? median : 0;
    }

    /// <summary>The stretch at a point that the user chose, or null if that was not surveyed.</summary>
    public static ReferencePoint? At(GrowingList<Pose> poses, Point point)
    {
        const double farthestMetres = 10;
        var count = Math.Min(poses.Count, FewestReadings);
        var nearest = Enumerable.Range(0, poses.Count)
            .Where(i => poses[i].IsMapped)
            .DefaultIfEmpty(-1)
            .MinBy(i => i < 0 ? 0 : (Point.Of(poses[i]) - point).Length);
        return nearest >= 0 && (Point.Of(poses[nearest]) - point).Length <= farthestMetres
            ? new(Math.Clamp(nearest - count / 2, 0, poses.Count - count), count)
            : null;
    }
}
