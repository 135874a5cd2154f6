using EmiField.Physics.Kernels;
using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Live;

/// <summary>Finds the tiles whose readings a review has changed enough to show. Small changes add up until they do.</summary>
internal sealed class Revisions
{
    /// <summary>A mean change of this share of the noise, or of a cell, is worth drawing.</summary>
    const double Visible = 0.3;

    readonly Dictionary<TileKey, double> owed = [];

    /// <remarks>The two states share their grid and their volumes' plans.</remarks>
    public HashSet<TileKey> Between(SurveyState before, SurveyState after)
    {
        HashSet<TileKey> changed = [];
        for (var pass = 0; pass < before.Indexes.Count; pass++)
        {
            foreach (var tile in before.Indexes[pass].Tiles.Union(after.Indexes[pass].Tiles))
            {
                var change =
                    owed.GetValueOrDefault(tile)
                    + Math.Max(
                        Change(before, after, pass, before.Indexes[pass][tile]),
                        Change(before, after, pass, after.Indexes[pass][tile]));
                owed[tile] = change > Visible ? 0 : change;
                if (change > Visible)
                    changed.UnionWith(SurveyGrid.Between(new(tile.Column - 1, tile.Row - 1), new(tile.Column + 1, tile.Row + 1)));
            }
        }
        return changed;
    }

    static double Change(SurveyState before, SurveyState after, int pass, ReadOnlySpan<Placed> readings)
    {
        var (was, now) = (before.Passes[pass].Soundings, after.Passes[pass].Soundings);
        var shared = Math.Min(was.Count, now.Count);
        double moved = 0, largest = 0;
        foreach (var placed in readings)
        {
            if (placed.Reading >= shared)
                continue;
            var (first, second) = (was.Poses[placed.Reading], now.Poses[placed.Reading]);
            if (first.IsMapped != second.IsMapped)
                return double.PositiveInfinity;
            moved +=
                first.IsClean != second.IsClean ? 10
                : first.IsMapped ? (Point.Of(first) - Point.Of(second)).Length / after.Ground!.Grid.CellMetres
                : 0;
        }
        foreach (
            var (property, source) in after
                .Volumes.SelectMany(plan => plan.Sources, (plan, source) => (plan.Property, source))
                .Where(entry => entry.source.Pass == pass))
            largest = Math.Max(largest, Difference(property, source.Channel, readings) / source.Error);
        return Math.Max(moved, largest) / Math.Max(readings.Length, 1);

        double Difference(GroundProperty property, int channel, ReadOnlySpan<Placed> among)
        {
            ReadOnlySpan<float> first = was.Values(channel, property).Span, second = now.Values(channel, property).Span;
            var sum = 0.0;
            foreach (var placed in among)
                sum += placed.Reading < shared ? float.MaxNumber(0, Math.Abs(first[placed.Reading] - second[placed.Reading])) : 0;
            return sum;
        }
    }
}
