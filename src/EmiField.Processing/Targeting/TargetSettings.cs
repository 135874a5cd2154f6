using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Blocks;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Targeting;

/// <summary>An area to fit blocks in: an entry of <c>processing.targets</c>.</summary>
internal sealed record TargetSettings
{
    public const int MostBlocks = 4;

    /// <summary>A larger area would be thinned until an anomaly fell between the readings that are fitted.</summary>
    const double LongestSideMetres = 50;

    /// <summary>Easting and northing of two opposite corners.</summary>
    public required IReadOnlyList<double> Area { get; init; }

    /// <summary>By default one, or as many as <see cref="Bodies"/> lists.</summary>
    public int? Blocks { get; init; }

    /// <summary>By default all.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>What is known of the blocks, in the keys of <see cref="BodyKeys"/>.</summary>
    public IReadOnlyList<JsonObject>? Bodies { get; init; }

    /// <summary>The heights of the two sensors of the gradiometer whose anomaly is predicted.</summary>
    public IReadOnlyList<double> GradiometerM { get; init; } = [0.2, 1.2];

    public Bounds Bounds() =>
        new(Math.Min(Area[0], Area[2]), Math.Min(Area[1], Area[3]), Math.Max(Area[0], Area[2]), Math.Max(Area[1], Area[3]));

    /// <summary>Whether the centre of another's area lies in this one.</summary>
    public bool Covers(TargetSettings other) => Bounds().Holds((other.Area[0] + other.Area[2]) / 2, (other.Area[1] + other.Area[3]) / 2);

    public KnownBlock[] Known() =>
    [
        .. Enumerable.Range(0, Blocks ?? Math.Max(1, Bodies?.Count ?? 0))
            .Select(i => BodyKeys.Known(Bodies?.ElementAtOrDefault(i) ?? [])),
    ];

    public TargetSettings Checked()
    {
        if (Area.Count != 4 || Bounds() is not { WidthMetres: > 0, HeightMetres: > 0 } area)
            throw new SettingsException("An area is two opposite corners: easting, northing, easting, northing.");
        if (Math.Max(area.WidthMetres, area.HeightMetres) > LongestSideMetres)
        {
            throw new SettingsException(
                $"The area is {area.WidthMetres:0} by {area.HeightMetres:0} m. Draw it round one anomaly, "
                + $"{LongestSideMetres} m a side at most.");
        }
        Limits.Require(
            "blocks (--blocks)",
            Blocks ?? Math.Max(1, Bodies?.Count ?? 0),
            Math.Clamp(Bodies?.Count ?? 0, 1, MostBlocks),
            MostBlocks);
        if (Bodies?.Count > MostBlocks || Channels is [])
            throw new SettingsException($"A target has at most {MostBlocks} bodies, and at least one channel.");
        if (GradiometerM is not [>= 0.01 and var lower, <= 20 and var upper] || upper - lower < 0.02)
            throw new SettingsException("gradiometer_m (--gradiometer) is the lower and the upper sensor's height, such as 0.2,1.2.");
        foreach (var known in Known())
        {
            var (x, y) = (known.GetValueOrDefault(BlockValue.X).Value, known.GetValueOrDefault(BlockValue.Y).Value);
            if (!area.Holds(x ?? area.West, y ?? area.South))
                throw new SettingsException("A body's easting and northing must lie in its area.");
        }
        return this;
    }
}
