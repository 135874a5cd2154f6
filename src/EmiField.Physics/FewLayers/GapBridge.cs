namespace EmiField.Physics.FewLayers;

/// <summary>A first guess for the empty cells of a periodic map: they take the mean of their filled neighbours, ring by ring.</summary>
internal static class GapBridge
{
    /// <summary>What is left of an anomaly one ring further out.</summary>
    const float Fading = 0.9f;

    public static void Fill(Span<float> map, int width)
    {
        var queued = new bool[map.Length];
        List<int> ring = [];
        for (var cell = 0; cell < map.Length; cell++)
        {
            if (queued[cell] = float.IsFinite(map[cell]))
                ring.Add(cell);
        }
        while (ring.Count > 0)
        {
            List<int> next = [];
            foreach (var cell in ring)
            {
                for (var side = 0; side < 4; side++)
                {
                    var near = Neighbour(cell, side, width, map.Length);
                    if (!queued[near])
                        next.Add(near);
                    queued[near] = true;
                }
            }
            var values = new float[next.Count];
            for (var i = 0; i < values.Length; i++)
                values[i] = Fading * MeanAround(next[i], map, width);
            for (var i = 0; i < values.Length; i++)
                map[next[i]] = values[i];
            ring = next;
        }
    }

    static float MeanAround(int cell, ReadOnlySpan<float> map, int width)
    {
        float sum = 0, count = 0;
        for (var side = 0; side < 4; side++)
        {
            if (map[Neighbour(cell, side, width, map.Length)] is var value && float.IsFinite(value))
                (sum, count) = (sum + value, count + 1);
        }
        return sum / count;
    }

    static int Neighbour(int cell, int side, int width, int cells) => side < 2
        ? cell - cell % width + (cell + (side == 0 ? 1 : width - 1)) % width
        : (cell + (side == 2 ? width : cells - width)) % cells;
}
