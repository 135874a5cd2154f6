using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Drift;

/// <summary>Compares each line with those beside it, on the view that ground changes little from one to the next.</summary>
internal static class NeighbourLines
{
    /// <summary>Errors would add up along a chain of next neighbours, and a wall between two of them would break it.</summary>
    static readonly int[] LinesApart = [1, 2, 4, 8];

    const int FewestPairs = 3;

    /// <param name="breaks">Readings at which the level may jump, in order. No comparison averages across one.</param>
    public static Evidence Find(GrowingList<Pose> poses, Layout layout, int[] breaks)
    {
        List<Visit> visits = [];
        Dictionary<(int LaterLine, int EarlierLine, int LaterEpoch, int EarlierEpoch, int Apart), List<(int, int)>> groups = [];
        var reach = (int)(layout.TransectStepMetres / layout.StepMetres / 2);
        var cuts = Enumerable.Range(0, 4)
            .SelectMany(family => Transects.Across(poses, layout.Lines, layout.Azimuth + family * Math.PI / 4, layout.TransectStepMetres));
        foreach (var cut in cuts)
        {
            var first = visits.Count;
            visits.AddRange(
                cut.Select(passing => new Visit(
                    Math.Max(passing.Line.First, passing.Reading - reach),
                    Math.Min(passing.Line.Last, passing.Reading + reach))));
            foreach (var apart in LinesApart)
            {
                for (var i = 0; i + apart < cut.Length; i++)
                {
                    if (cut[i + apart].AcrossMetres - cut[i].AcrossMetres > (apart + 2) * 1.5 * layout.LikelySpacingMetres)
                        continue;
                    var (later, earlier) = cut[i].Reading > cut[i + apart].Reading ? (i, i + apart) : (i + apart, i);
                    var key = (cut[later].Line.Number, cut[earlier].Line.Number, Epoch(cut[later]), Epoch(cut[earlier]), apart);
                    if (!groups.TryGetValue(key, out var pairs))
                        groups[key] = pairs = [];
                    pairs.Add((first + later, first + earlier));
                }
            }
        }

        // Lines that wander across each other make scraps, which would count as much as whole lines.
        var fewest = Math.Max(FewestPairs, layout.LineLengthMetres / layout.TransectStepMetres / 8);
        return new(
            visits,
            [.. groups.Where(group => group.Value.Count >= fewest).Select(group => new Comparison(group.Value, group.Key.Apart))]);

        int Epoch(Passing passing) => Array.BinarySearch(breaks, passing.Reading) is var found && found < 0 ? ~found : found + 1;
    }
}
