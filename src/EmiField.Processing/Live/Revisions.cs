using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Live;

/// <summary>Finds the tiles whose readings a review has changed enough to show. Small changes add up until they do.</summary>
internal sealed class Revisions
{
    /// <summary>A mean change of this share of the noise, or of a cell, is worth drawing.</summary>
    const double Visible = 0.3;

    /// <summary>A caesium sensor's noise is far less than a map can show.</summary>
    const double LeastNoiseNt = 0.3;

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
        var compared = (
            from plan in after.Volumes
            from source in plan.Sources
            where source.Pass == pass
            select (was.Values(source.Channel, plan.Property), now.Values(source.Channel, plan.Property), source.Error))
            .Concat((was.Fields?.Channels ?? []).Zip(now.Fields?.Channels ?? [], (first, second) =>
                (first.Values, second.Values, Math.Max(second.NoiseNt, LeastNoiseNt))));
        foreach (var (first, second, error) in compared)
            largest = Math.Max(largest, Difference(first.Span, second.Span, readings) / error);
        return Math.Max(moved, largest) / Math.Max(readings.Length, 1);

        double Difference(ReadOnlySpan<float> first, ReadOnlySpan<float> second, ReadOnlySpan<Placed> among)
        {
            var sum = 0.0;
            foreach (var placed in among)
                sum += placed.Reading < shared ? float.MaxNumber(0, Math.Abs(first[placed.Reading] - second[placed.Reading])) : 0;
            return sum;
        }
    }
}
