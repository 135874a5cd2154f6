using System.Runtime.InteropServices;
using EmiField.Processing.Gridding;
using Microsoft.Win32.SafeHandles;

namespace EmiField.Processing.Tiles;

/// <summary>The drawn tiles of a survey. Past a budget the oldest go to a temporary file, so memory does not grow with the area.</summary>
internal sealed class TileStore(int layers, string spillFolder, long budgetBytes = TileStore.UsualBudgetBytes) : IDisposable
{
    public const long UsualBudgetBytes = 128L << 20;

    readonly Lock gate = new();
    readonly Dictionary<TileKey, Slot> slots = [];
    readonly LinkedList<Slot> inMemory = [];
    readonly long tileBytes = (long)layers * SurveyGrid.TileCells * sizeof(float);
    SafeFileHandle? spill;
    long spilledBytes;

    public List<TileKey> Tiles
    {
        get
        {
            lock (gate)
                return [.. slots.Keys];
        }
    }

    public void Write(TileKey tile, ReadOnlySpan<float> planes)
    {
        lock (gate)
        {
            if (!slots.TryGetValue(tile, out var slot))
                slot = new();
            if (slot.Values is not null)
                inMemory.Remove(slot);
            slot.Values ??=
                inMemory.Count > 0 && (inMemory.Count + 1) * tileBytes > budgetBytes
                    ? SpillOldest()
                    : GC.AllocateUninitializedArray<float>(planes.Length);
            planes.CopyTo(slot.Values);
            inMemory.AddLast(slots[tile] = slot);
        }
    }

    /// <summary>Reads as many layers as fit in the target, from the given one on. False if there is no such tile.</summary>
    public bool Read(TileKey tile, int firstLayer, Span<float> target)
    {
        lock (gate)
        {
            if (!slots.TryGetValue(tile, out var slot))
                return false;
            if (slot.Values is { } values)
                values.AsSpan(firstLayer * SurveyGrid.TileCells, target.Length).CopyTo(target);
            else
                RandomAccess.Read(
                    spill!,
                    MemoryMarshal.AsBytes(target),
                    slot.Offset!.Value + (long)firstLayer * SurveyGrid.TileCells * sizeof(float));
            return true;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            slots.Clear();
            inMemory.Clear();
            spill?.Dispose();
        }
    }

    /// <returns>Its buffer, for reuse.</returns>
    float[] SpillOldest()
    {
        var oldest = inMemory.First!.Value;
        var values = oldest.Values!;
        spill ??= OpenSpill();
        oldest.Offset ??= (spilledBytes += tileBytes) - tileBytes;
        RandomAccess.Write(spill, MemoryMarshal.AsBytes(values.AsSpan()), oldest.Offset.Value);
        inMemory.RemoveFirst();
        oldest.Values = null;
        return values;
    }

    /// <summary>A file that leaves nothing behind, even if the process is killed.</summary>
    SafeFileHandle OpenSpill()
    {
        var path = Path.Combine(spillFolder, $".emifield-tiles-{Guid.NewGuid():N}");
        var handle = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, FileOptions.DeleteOnClose);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return handle;
    }

    sealed class Slot
    {
        public float[]? Values { get; set; }

        public long? Offset { get; set; }
    }
}
