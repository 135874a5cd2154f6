using System.Numerics.Tensors;
using EmiField.Acquisition;
using EmiField.Daemon.Mqtt;
using EmiField.Daemon.Stations;
using EmiField.Processing.Gridding;
using EmiField.Processing.Live;

namespace EmiField.Daemon.Publishing;

/// <summary>One layer of one tile at one level of detail, in the binary form of <c>docs/mqtt.md</c>.</summary>
internal static class TileMessage
{
    public const int Levels = 6;

    const int HeaderBytes = 32;
    const int MostRequested = 256;

    public static string Topic(string layer, int level, TileKey tile) => $"tile/{layer}/{level}/{tile.Column}/{tile.Row}";

    public static byte[] Encode(uint epoch, uint revision, TileKey tile, int level, ReadOnlySpan<float> plane)
    {
        var side = SurveyGrid.TileSize >> level;
        var cells = level == 0 ? plane : Coarsen(plane, level);
        var (lowest, highest) = Range(cells);
        var (offset, scale) = float.IsFinite(highest - lowest) ? (lowest, (highest - lowest) / (ushort.MaxValue - 1)) : (0, 0);
        var payload = new byte[HeaderBytes + sizeof(ushort) * cells.Length];
        using var writer = new BinaryWriter(new MemoryStream(payload));
        writer.Write("EFT1"u8);
        foreach (var number in (ReadOnlySpan<int>)[(int)epoch, (int)revision, tile.Column, tile.Row, side])
            writer.Write(number);
        writer.Write(offset);
        writer.Write(scale);
        foreach (var value in cells)
            writer.Write(
                !float.IsFinite(value) ? (ushort)0 : (ushort)Math.Min(ushort.MaxValue, 1.5f + (scale > 0 ? (value - offset) / scale : 0)));
        return payload;
    }

    /// <summary>Obeys the <c>tiles</c> command. Tiles that do not exist are passed over, as the asker's manifest may be old.</summary>
    public static void SendRequested(IBroker broker, Picture? picture, OperatorCommand command)
    {
        if (command is not { Layer: { } layer, Level: >= 0 and < Levels, Tiles: { Count: <= MostRequested } tiles }
            || tiles.Any(tile => tile is not [_, _]))
            throw command.Lacks($"a layer, a level from 0 to {Levels - 1}, and up to {MostRequested} tiles as [column, row]");
        if (picture?.Layers.IndexOf(layer) is not (>= 0 and var index))
            throw new InputException($"There is no layer '{layer}'. See the manifest.");
        broker.Asked(layer, command.Level);
        var plane = new float[SurveyGrid.TileCells];
        foreach (var tile in tiles.Select(pair => new TileKey(pair[0], pair[1])))
        {
            if (picture.Read(tile, index, plane) is > 0 and var revision)
                broker.Publish(Topic(layer, command.Level, tile), Encode(picture.Epoch, revision, tile, command.Level, plane));
        }
    }

    /// <remarks>The reductions of <see cref="TensorPrimitives"/>, even <c>MinNumber</c>, give NaN if one cell is blank.</remarks>
    static (float Lowest, float Highest) Range(ReadOnlySpan<float> cells)
    {
        var (lowest, highest) = (float.PositiveInfinity, float.NegativeInfinity);
        foreach (var value in cells)
        {
            if (float.IsFinite(value))
                (lowest, highest) = (Math.Min(lowest, value), Math.Max(highest, value));
        }

        return (lowest, highest);
    }

    /// <summary>Each cell is the mean of those under it that are not blank.</summary>
    static float[] Coarsen(ReadOnlySpan<float> plane, int level)
    {
        var side = SurveyGrid.TileSize >> level;
        var (sums, counts) = (new float[side * side], new float[side * side]);
        for (var cell = 0; cell < plane.Length; cell++)
        {
            if (float.IsNaN(plane[cell]))
                continue;
            var coarse = (cell / SurveyGrid.TileSize >> level) * side + (cell % SurveyGrid.TileSize >> level);
            sums[coarse] += plane[cell];
            counts[coarse]++;
        }

        TensorPrimitives.Divide<float>(sums, counts, sums);
        return sums;
    }
}
