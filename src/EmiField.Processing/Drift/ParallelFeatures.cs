using EmiField.Processing.Locating;

namespace EmiField.Processing.Drift;

/// <summary>Walls and ditches that run along the lines, which levelling would take for drift.</summary>
/// <remarks>
/// Such a feature is sharp in at least one channel, and no drift is. In the other channels it can be as broad and smooth as
/// drift, so comparisons near it count for little in all of them.
/// </remarks>
internal sealed class ParallelFeatures
{
    const double Scatters = 6;
    const double SmoothLines = 24;
    const double Trust = 0.1;

    readonly Locator located;
    readonly Pose[] places;

    /// <param name="channels">The differences between lines, for each channel.</param>
    /// <param name="breaks">The readings at which the level may jump.</param>
    public ParallelFeatures(Locator located, Layout layout, IEnumerable<List<Difference>> channels, int[] breaks)
    {
        this.located = located;
        places = [.. channels.SelectMany(all => Sharp(all.FindAll(difference => difference.LinesApart == 1))).Distinct()
            .Select(reading => located.Poses[reading])];

        IEnumerable<int> Sharp(List<Difference> steps)
        {
            if (steps.Count < 8)
                return [];
            var fit = new DriftFit(located, layout, steps, new(Curve: true, Heading: true, Jumps: breaks));
            var residuals = fit.Solve(SmoothLines * fit.LineSeconds).Residuals;
            var limit = Scatters * DriftFit.Scatter(residuals);
            return steps.Where((_, index) => Math.Abs(residuals[index]) > limit).SelectMany(step => new[] { step.Earlier, step.Later });
        }
    }

    public List<Difference> Discount(List<Difference> differences) => differences.ConvertAll(difference =>
        IsNear(difference.Earlier) || IsNear(difference.Later) ? difference with { Weight = Trust } : difference);

    bool IsNear(int reading) =>
        Array.Exists(places, place =>
            Math.Abs(Point.Towards(place.Course).Cross(Point.Of(located.Poses[reading]) - Point.Of(place)))
            < located.Pass.Rig.LengthMetres / 2);
}
