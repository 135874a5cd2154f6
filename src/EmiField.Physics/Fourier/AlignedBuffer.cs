using System.Runtime.InteropServices;

namespace EmiField.Physics.Fourier;

/// <summary>A zeroed array that starts on a cache line, so that no vector load straddles two.</summary>
internal sealed unsafe class AlignedBuffer<T> where T : unmanaged
{
    const int CacheLine = 64;

    readonly long[] storage;
    readonly int offset;

    public AlignedBuffer(int length)
    {
        Length = length;
        storage = GC.AllocateArray<long>(checked((int)(((long)length * sizeof(T) + 2 * CacheLine) / sizeof(long))), pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, 0) & (CacheLine - 1)) / sizeof(long);
    }

    public int Length { get; }

    public Span<T> Span => MemoryMarshal.Cast<long, T>(storage.AsSpan(offset))[..Length];
}
