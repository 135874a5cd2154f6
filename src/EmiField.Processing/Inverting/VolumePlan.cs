using EmiField.Physics.Coils;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Kernels;

namespace EmiField.Processing.Inverting;

/// <summary>One channel of one pass, as input to a volume. Values are in the soundings' units: ppm, or mS/m.</summary>
/// <param name="Level">Subtracted before inverting: the reading of the background.</param>
/// <param name="Noise">The scatter from one reading to the next.</param>
/// <param name="Error">What it is weighted by: the noise, and all else that a model cannot predict.</param>
/// <param name="Density">Readings in a cell.</param>
/// <param name="ForwardShare">The share of them that head along the grid's x axis rather than against it.</param>
internal sealed record Source(
    int Pass,
    int Channel,
    CoilPair Pair,
    double MidpointMetres,
    double Level,
    double Noise,
    double Error,
    double Density,
    double ForwardShare);

/// <summary>All that is fixed across the tiles of a volume, so that they join without seams.</summary>
internal sealed record VolumePlan(
    GroundProperty Property,
    VoxelGrid Grid,
    IReadOnlyList<Source> Sources,
    Smoothness Smoothness,
    KernelCache Kernels)
{
    /// <summary>A direction with less than this share of the readings gets no map of its own in the direct solve.</summary>
    const double LeastShare = 0.15;

    /// <summary>Interpolated maps disagree with each other by more than the readings do: by this share of their signal.</summary>
    const double MapError = 0.1;

    /// <summary>The weight of smoothness (Guillemoteau et al. 2019, eq. 18), with the model in SI or S/m.</summary>
    public double Lambda { get; init; }

    public double LineSpacingMetres { get; init; }

    /// <summary>What the tiles' contrasts are added to, for each layer shown.</summary>
    public IReadOnlyList<double> Background { get; init; } = new double[Grid.ShownLayers];

    /// <summary>Null until <see cref="Designed"/>.</summary>
    public DirectFilter? Filter { get; private init; }

    public double DepthOfInvestigationMetres { get; private init; }

    /// <summary>Takes the soundings' values to SI.</summary>
    public float ToSi => Property == GroundProperty.Susceptibility ? 1e-6f : 1e-3f;

    /// <summary>The maps of the direct solve. Passes with the same coil pair share them, as each may cover only a part.</summary>
    public IEnumerable<(int Source, bool Reversed, double Share)> DirectMaps =>
        from entry in Sources.Index()
        group entry by entry.Item.Pair into same
        from way in Ways(same.Key, same.Average(entry => entry.Item.ForwardShare))
        select (same.First().Index, way.Reversed, way.Share);

    /// <summary>One for a symmetric pair, and one for each way that another was walked.</summary>
    public static (bool Reversed, double Share)[] Ways(CoilPair pair, double forwardShare) =>
        pair.IsSymmetric || forwardShare > 1 - LeastShare ? [(false, 1)]
        : forwardShare < LeastShare ? [(true, 1)]
        : [(false, forwardShare), (true, 1 - forwardShare)];

    public View[] DirectViews() =>
        [.. DirectMaps.AsParallel().AsOrdered().Select(map => View(map.Source, 0, map.Reversed, map.Share * Sources[map.Source].Density))];

    public View View(int source, int axis, bool reversed, double density) =>
        new(Kernels.Get(Sources[source].Pair, Property, axis, Grid), reversed, (float)density * Weight(source));

    /// <summary>One over the variance of a source's readings, in SI.</summary>
    public float Weight(int source) => (float)Math.Pow(Sources[source].Error * ToSi, -2);

    /// <summary>Whether the two plans would draw tiles that the eye cannot tell apart.</summary>
    public bool IsMuchLike(VolumePlan other) => Grid == other.Grid && Sources.Count == other.Sources.Count
        && DirectMaps.Select(map => (map.Source, map.Reversed)).SequenceEqual(other.DirectMaps.Select(map => (map.Source, map.Reversed)))
        && Sources.Zip(other.Sources).All(pair => pair.First.Pair == pair.Second.Pair
            && Math.Abs(Math.Log(Lambda * pair.First.Error / (other.Lambda * pair.Second.Error))) < 0.4
            && Math.Abs(pair.First.Level - pair.Second.Level) < 0.1 * Math.Abs(pair.First.Level) + pair.First.Error);

    /// <summary>This with its direct filter, once the weights are settled.</summary>
    public VolumePlan Designed()
    {
        var views = DirectViews();
        var filter = DirectFilter.Of(views, Smoothness.Times(Lambda), Grid.ShownLayers);
        var radius = Math.Max(LineSpacingMetres / 2, Sources.Max(source => source.Pair.SeparationMetres) / 4);
        var depth = DepthOfInvestigation.Metres(filter, views, Grid, radius);
        filter.Design(views, Smoothness.Times(Lambda) with { ChannelError = MapError });
        return this with { Filter = filter, DepthOfInvestigationMetres = depth };
    }
}
