using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;
using EmiField.Processing.Gridding;

namespace EmiField.Processing.Inverting;

/// <summary>Sorts a window's clean soundings into views: one for each channel and heading, each at the pair's own midpoint.</summary>
internal sealed class ViewSorter(Window window)
{
    const int Axes = KernelCache.Axes;

    /// <summary>Each further axis multiplies the work, so the rarest headings of a window are left out.</summary>
    const int MostAxes = 3;

    const int FewestReadings = 12;

    /// <summary>A wandering line borrows the next axis, unless this share of the readings would.</summary>
    const double OwnAxisShare = 0.2;

    static readonly (float Cos, float Sin)[] Directions =
    [
        .. Enumerable.Range(0, Axes).Select(axis => (MathF.Cos(axis * MathF.PI / Axes), MathF.Sin(axis * MathF.PI / Axes))),
    ];

    readonly List<Samples> pool = [];
    readonly List<Samples> samples = [];
    readonly List<(int Source, int Axis, bool Reversed)> keys = [];
    readonly int[] axisOf = new int[Axes];

    public IReadOnlyList<Samples> Samples => samples;

    /// <summary>What each set of <see cref="Samples"/> is.</summary>
    public IReadOnlyList<(int Source, int Axis, bool Reversed)> Keys => keys;

    /// <summary>For the direct solve: the plan's own maps, with every heading taken as along or against the lines.</summary>
    public void SortIntoMaps(VolumePlan plan, IReadOnlyList<TileIndex> indexes)
    {
        Array.Clear(axisOf);
        Reset(plan.DirectMaps.Select(map => (map.Source, 0, map.Reversed)));
        Fill(plan, indexes, Window.NarrowRim, null);
    }

    /// <summary>For the refined solve: a view for each heading that the window has.</summary>
    /// <param name="heldOut">Readings, by source and number, that get no weight.</param>
    public void SortByHeading(VolumePlan plan, IReadOnlyList<TileIndex> indexes, Func<Source, int, bool>? heldOut = null)
    {
        var axes = ChooseAxes(indexes);
        Reset(from source in plan.Sources.Index()
              from axis in axes
              from way in Enumerable.Range(0, source.Item.Pair.IsSymmetric ? 1 : 2)
              select (source.Index, axis, way == 1));

        // Conductivity has strong trends and broad kernels. Over a narrow rim a fit's two sides would meet in a step, which rings.
        Fill(plan, indexes, plan.Property == GroundProperty.Conductivity ? 0.5f : Window.NarrowRim, heldOut);
        for (var view = keys.Count - 1; view >= 0; view--)
        {
            if (samples[view].Count > 0)
                continue;
            keys.RemoveAt(view);
            samples.RemoveAt(view);
        }
    }

    static int NearestAxis(in Placed placed)
    {
        var (nearest, best) = (0, 0f);
        for (var axis = 0; axis < Axes && best < 0.981f; axis++)
        {
            var along = Math.Abs(Along(placed, axis));
            (nearest, best) = along > best ? (axis, along) : (nearest, best);
        }
        return nearest;
    }

    static float Along(in Placed placed, int axis) => placed.Cos * Directions[axis].Cos + placed.Sin * Directions[axis].Sin;

    List<int> ChooseAxes(IReadOnlyList<TileIndex> indexes)
    {
        var counts = new int[Axes];
        for (var pass = 0; pass < indexes.Count; pass++)
        {
            foreach (ref readonly var placed in window[pass])
                counts[NearestAxis(placed)] += indexes[pass].Soundings.Poses[placed.Reading].IsClean ? 1 : 0;
        }
        List<int> axes = [];
        foreach (var axis in Enumerable.Range(0, Axes).OrderByDescending(axis => counts[axis]))
        {
            var beside = axes.Where(other => (axis - other + Axes) % Axes is 1 or Axes - 1).DefaultIfEmpty(-1).First();
            var needed = axes.Count == 0 ? 0 : beside < 0 ? FewestReadings : OwnAxisShare * counts.Sum();
            var own = axes.Count < MostAxes && counts[axis] > needed;
            axisOf[axis] = own ? axis : beside;
            if (own)
                axes.Add(axis);
        }
        return axes;
    }

    void Reset(IEnumerable<(int, int, bool)> views)
    {
        keys.Clear();
        keys.AddRange(views);
        while (pool.Count < keys.Count)
            pool.Add(new());
        samples.Clear();
        samples.AddRange(pool.Take(keys.Count));
        samples.ForEach(set => set.Clear());
    }

    void Fill(VolumePlan plan, IReadOnlyList<TileIndex> indexes, float rim, Func<Source, int, bool>? heldOut)
    {
        Span<int> viewOf = stackalloc int[2 * Axes];
        for (var index = 0; index < plan.Sources.Count; index++)
        {
            // A source with no views of its own shares those of the first with its pair.
            var source = plan.Sources[index];
            var owner = keys.Exists(key => key.Source == index)
                ? index
                : keys.Find(key => plan.Sources[key.Source].Pair == source.Pair).Source;
            for (var slot = 0; slot < viewOf.Length; slot++)
            {
                var exact = keys.IndexOf((owner, slot / 2, slot % 2 == 1));
                viewOf[slot] = exact >= 0 ? exact : keys.IndexOf((owner, slot / 2, slot % 2 == 0));
            }

            var soundings = indexes[source.Pass].Soundings;
            ReadOnlySpan<float> values = soundings.Values(source.Channel, plan.Property).Span;
            var poses = soundings.Poses.Span;
            var (ahead, level, scale, weight) = (
                (float)(source.MidpointMetres / plan.Grid.CellMetres),
                (float)source.Level,
                plan.ToSi,
                plan.Weight(index));
            foreach (ref readonly var placed in window[source.Pass])
            {
                var (x, y, value) = (placed.X + ahead * placed.Cos, placed.Y + ahead * placed.Sin, values[placed.Reading]);
                if (!poses[placed.Reading].IsClean
                    || !float.IsFinite(value)
                    || !window.Holds(x, y, rim)
                    || axisOf[NearestAxis(placed)] is not (>= 0 and var axis))
                    continue;
                var used = heldOut?.Invoke(source, placed.Reading) != true;
                samples[viewOf[2 * axis + (Along(placed, axis) < 0 ? 1 : 0)]].Add(new(x, y, (value - level) * scale, used ? weight : 0));
            }
        }
    }
}
