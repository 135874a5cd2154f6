using System.Numerics;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tiles;
using Layer = EmiField.Physics.Layered.Layer;

namespace EmiField.Processing.Layering;

/// <summary>What the 1D inversion holds fixed across a survey, and the reference profile that a sample of its models gives.</summary>
internal sealed class SoundingPlan
{
    const int SampledTiles = 16, SampledPoints = 1000;

    readonly IReadOnlyList<SurveyChannel> channels;
    readonly SoundingChannel[] noises;

    /// <summary>Added to each channel's in-phase, where its zero is only that of the reference point.</summary>
    readonly double[] shifts;

    /// <param name="lattice">Used while the plan is made, and not kept.</param>
    public SoundingPlan(
        IReadOnlyList<SurveyChannel> all,
        IReadOnlyList<PassReview> passes,
        IReadOnlyList<TileIndex> indexes,
        ProcessingSettings settings,
        Lattice lattice)
    {
        channels = all;
        noises =
        [
            .. all.Select(channel =>
                channel.Members.Select(one => ChannelNoise.Of(passes[one.Pass], one.Channel, settings)).MaxBy(noise => noise.InPhaseNoise)),
        ];
        Layers =
        [
            .. (settings.Layering.Layers ?? GroundLayer.Suiting([.. all.Select(channel => channel.Pair)])).Select(layer =>
                layer.ToSetting()),
        ];
        (shifts, IsAbsolute) = (new double[all.Count], settings.Reference == "none");
        var (sample, inversion) = (Sample(indexes, lattice), NewInversion());
        Models = [.. sample.Select(sounding => inversion.Invert(sounding))];
        Profile = ReferenceProfile.Of(Models);
        if (IsAbsolute || Profile is null)
            return;

        // The reference point is taken to have the susceptibilities that the settings give, or none. Its zero was set with a
        // half-space's induction, which is not quite that of layers.
        Profile = [.. Profile.Zip(Layers, (layer, given) => layer with { SusceptibilitySi = given.SusceptibilitySi.Value ?? 0 })];
        var responses = new LayeredResponses([.. all.Select(channel => channel.Pair)], Layers.Length);
        Complex[][] inductions = [.. Models.Select(model => Unmagnetised(model.Layers))];
        foreach (var (i, channel) in all.Index())
        {
            var halfSpace = HalfSpace.For(channel.Pair);
            var excess = sample.Zip(inductions, (read, layered) => layered[i].Real - halfSpace.Fit(read[i].Imaginary).InductionInPhase);
            shifts[i] = Robust.Median(excess) + InPhaseParts.Magnetisation(channel.Pair, Profile);
        }
        Models = [.. sample.Select(sounding => inversion.Invert([.. sounding.Select((value, i) => value + shifts[i])]))];

        Complex[] Unmagnetised(Layer[] layers)
        {
            responses.Evaluate([.. layers.Select(layer => layer with { SusceptibilitySi = 0 })]);
            return [.. responses.Values];
        }
    }

    public LayerSetting[] Layers { get; }

    /// <summary>Whether the in-phase is taken as calibrated. Otherwise susceptibilities are relative to the reference point.</summary>
    public bool IsAbsolute { get; }

    /// <summary>Those of the sample.</summary>
    public SoundingModel[] Models { get; }

    /// <summary>Null if no model converged. Unless the in-phase is calibrated, its susceptibilities are those of the settings.</summary>
    public Layer[]? Profile { get; }

    /// <summary>One for each thread.</summary>
    public SoundingInversion NewInversion() => new(noises, Layers);

    /// <summary>The points of the lattice's tile, and of a margin, at which some channel has a reading.</summary>
    public List<(int Point, Complex[] Readings)> Soundings(Lattice lattice, int margin)
    {
        Complex[][] maps = [.. channels.Select(lattice.Responses)];
        return
        [
            .. from point in lattice.Within(margin)
               where maps.Any(map => double.IsFinite(map[point].Imaginary) || double.IsFinite(map[point].Real))
               select (point, maps.Select((map, i) => map[point] + shifts[i]).ToArray()),
        ];
    }

    static IEnumerable<T> Spread<T>(List<T> items, int about) =>
        items.Where((_, i) => i * 0.6180339887498949 % 1 < (double)about / items.Count);

    List<Complex[]> Sample(IReadOnlyList<TileIndex> indexes, Lattice lattice)
    {
        List<Complex[]> soundings = [];
        foreach (var tile in Spread(
                [.. indexes.SelectMany(index => index.Tiles).Distinct().OrderBy(tile => (tile.Row, tile.Column))],
                SampledTiles))
        {
            lattice.Gather(indexes, tile);
            soundings.AddRange(Soundings(lattice, 0).Select(sounding => sounding.Readings));
        }
        return [.. Spread(soundings, SampledPoints)];
    }
}
