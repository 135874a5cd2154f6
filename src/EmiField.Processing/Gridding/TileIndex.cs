using System.Collections.Concurrent;
using EmiField.Processing.Correcting;
using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Gridding;

/// <summary>A sounding in a tile, with its boom's centre in cells from the tile's corner and its direction in the grid.</summary>
internal readonly record struct Placed(int Reading, float X, float Y, float Cos, float Sin);

/// <summary>The soundings of one pass by tile, so that work on a tile costs the same however large the survey is.</summary>
internal sealed class TileIndex(Soundings soundings, SurveyGrid grid)
{
    readonly ConcurrentDictionary<TileKey, GrowingList<Placed>> tiles = new();
    int taken;

    public Soundings Soundings => soundings;

    /// <summary>The soundings that have been taken in.</summary>
    public int Count => taken;

    public IEnumerable<TileKey> Tiles => tiles.Keys;

    public ReadOnlySpan<Placed> this[TileKey tile] => tiles.TryGetValue(tile, out var placed) ? placed.Span : [];

    public void CatchUp()
    {
        for (; taken < soundings.Count; taken++)
        {
            var pose = soundings.Poses[taken];
            if (!pose.IsMoving)
                continue;
            var (x, y) = grid.ToCells(Point.Of(pose));
            var tile = new TileKey(SurveyGrid.TileOf(x), SurveyGrid.TileOf(y));
            var (sin, cos) = Math.SinCos(grid.Azimuth - pose.Heading);
            tiles.GetOrAdd(tile, _ => new())
                .Add(
                    new(
                        taken,
                        (float)(x - (double)tile.Column * SurveyGrid.TileSize),
                        (float)(y - (double)tile.Row * SurveyGrid.TileSize),
                        (float)cos,
                        (float)sin));
        }
    }
}
