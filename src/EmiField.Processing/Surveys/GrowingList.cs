namespace EmiField.Processing.Surveys;

/// <summary>A list that one thread appends to while others read it, with no lock.</summary>
internal sealed class GrowingList<T>(int capacity = 16)
{
    volatile T[] items = new T[Math.Max(capacity, 16)];
    volatile int count;

    public int Count => count;

    /// <summary>The items so far. A reader's span stays valid as the list grows.</summary>
    public Span<T> Span
    {
        get
        {
            // The count is read first: any later array holds at least that many.
            var length = count;
            return items.AsSpan(0, length);
        }
    }

    public ref T this[int index] => ref items[index];

    public void Add(T item)
    {
        if (count == items.Length)
        {
            var larger = new T[count + count / 2];
            items.CopyTo(larger, 0);
            items = larger;
        }
        items[count] = item;
        count++;
    }
}
