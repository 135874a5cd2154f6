using System.Buffers;
using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Diagnostics;
using EmiField.Processing.Gridding;
using EmiField.Processing.Live;
using EmiField.Processing.Locating;

namespace EmiField.Daemon.Benching;

/// <summary>Follows each reading from when it is located until a subscriber has a tile of the model that was drawn from it.</summary>
internal sealed class TileLatency
{
    readonly ConcurrentQueue<(int Reading, Point Place, long Time)> located = new();
    readonly ConcurrentQueue<(Version Version, SurveyGrid Grid, TileKey Tile, int Soundings)> drawn = new();
    readonly ConcurrentDictionary<Version, long> arrived = new();

    public bool IsTiming { get; set; }

    public LiveOutput Watching(LiveOutput output) => output with
    {
        Located = (state, pass, first, end) =>
        {
            for (var reading = first; reading < end && IsTiming; reading++)
            {
                if (state.Passes[pass].Soundings.Poses[reading] is { IsClean: true } pose)
                    located.Enqueue((reading, Point.Of(pose), Stopwatch.GetTimestamp()));
            }
            output.Located(state, pass, first, end);
        },
        Drawn = (picture, tile, revision, planes) =>
        {
            drawn.Enqueue((new(picture.Epoch, revision), picture.Grid, tile, planes.Soundings));
            output.Drawn(picture, tile, revision, planes);
        },
    };

    public void Arrived(ReadOnlySequence<byte> tile)
    {
        var header = tile.Slice(4, 8).ToArray();
        Version version = new(BinaryPrimitives.ReadUInt32LittleEndian(header), BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(4)));
        arrived.TryAdd(version, Stopwatch.GetTimestamp());
    }

    /// <summary>In rising order. A reading whose tile never came has infinity.</summary>
    public double[] Seconds() =>
    [
        .. located.Select(reading => drawn.Where(tile => tile.Soundings > reading.Reading && tile.Grid.TileAt(reading.Place) == tile.Tile)
            .Select(tile => arrived.TryGetValue(tile.Version, out var time)
                ? Stopwatch.GetElapsedTime(reading.Time, time).TotalSeconds
                : double.PositiveInfinity)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min()).Order(),
    ];

    readonly record struct Version(uint Epoch, uint Revision);
}
