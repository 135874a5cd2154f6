using System.Numerics;
using EmiField.Processing.Correcting;
using EmiField.Processing.Locating;

namespace EmiField.Processing.Reviewing;

/// <summary>What was taken off one channel of a pass to bring it level with others.</summary>
/// <param name="Matches">The pairs of nearby readings that it was found from.</param>
internal sealed record PassLevel(string Channel, double QuadraturePpm, double InphasePpm, int Matches);

/// <summary>Levels passes that carried the same coil pair, such as those of two days, where they overlap or lie side by side.</summary>
/// <remarks>
/// The first pass is the datum. Each of the others takes the median of its differences from those that are level already.
/// </remarks>
internal sealed class PassLevelling
{
    const int FewestMatches = 20;

    /// <summary>Readings up to so many line spacings apart are compared, unless enough lie within a third of that.</summary>
    const double ReachSpacings = 1.5;

    readonly PassReview[] passes;
    readonly Corrector[][] correctors;
    readonly Dictionary<(int Pass, int Other), List<Match>> matches = [];

    PassLevelling(PassReview[] passes) =>
        (this.passes, correctors) = ([.. passes], [.. passes.Select(pass => pass.Soundings.Correctors.ToArray())]);

    public static PassReview[] Level(PassReview[] passes)
    {
        var levelling = new PassLevelling(passes);
        var members = from pass in passes.Index()
                      where pass.Item.Layout is not null
                      from corrector in pass.Item.Soundings.Correctors.Index()
                      group new Member(pass.Index, corrector.Index) by corrector.Item.Channel.Pair;
        foreach (var same in members)
            levelling.Level([.. same]);
        return [.. levelling.passes.Select((pass, index) =>
            pass.Levels.Count == 0 ? pass : pass with { Soundings = pass.Soundings.With(levelling.correctors[index]) })];
    }

    void Level(List<Member> waiting)
    {
        List<Member> level = [waiting[0]];
        waiting.RemoveAt(0);
        while (waiting.Count > 0)
        {
            var next = waiting.Find(member => TryLevel(member, level));
            if (next is null)
            {
                const string apart = "It neither overlaps nor adjoins an earlier pass with the same coils, so it is not levelled to one.";
                next = waiting[0];
                passes[next.Pass] = passes[next.Pass] with { Warnings = [.. passes[next.Pass].Warnings.Union([apart])] };
            }
            waiting.Remove(next);
            level.Add(next);
        }
    }

    bool TryLevel(Member member, List<Member> level)
    {
        var near = level.SelectMany(other => Matches(member.Pass, other.Pass), (other, match) => (Other: other, Match: match)).ToList();
        if (near.FindAll(pair => pair.Match.IsClose) is { Count: >= FewestMatches } close)
            near = close;
        if (near.Count < FewestMatches)
            return false;

        // Induction is worked out from the quadrature, so that is levelled first.
        var corrector = correctors[member.Pass][member.Channel];
        var quadrature = Excess((one, reading, pose) => one.QuadraturePpm(reading, pose));
        corrector = corrector with { LevelPpm = new(0, quadrature) };
        var inPhase = Excess((one, reading, pose) => one.Apply(reading, pose).MagnetisationPpm);
        correctors[member.Pass][member.Channel] = corrector with { LevelPpm = new Complex(inPhase, quadrature) };

        // The ground's ordinary in-phase, which an inversion subtracts, is now that of the datum.
        var (review, datum) = (passes[member.Pass], near[0].Other);
        double[] references = [.. review.ReferencePpm];
        references[member.Channel] = corrector.ReferencePpm
            + passes[datum.Pass].ReferencePpm[datum.Channel] - correctors[datum.Pass][datum.Channel].ReferencePpm;
        passes[member.Pass] = review with
        {
            ReferencePpm = references,
            Levels = [.. review.Levels, new(corrector.Channel.Name, Math.Round(quadrature, 1), Math.Round(inPhase, 1), near.Count)],
        };
        return true;

        double Excess(Func<Corrector, int, Pose, double> read)
        {
            var median = Robust.Median(near.Select(pair =>
                read(corrector, pair.Match.Reading, passes[member.Pass].Soundings.Poses[pair.Match.Reading])
                - read(correctors[pair.Other.Pass][pair.Other.Channel], pair.Match.Other,
                    passes[pair.Other.Pass].Soundings.Poses[pair.Match.Other])));
            return double.IsNaN(median) ? 0 : median;
        }
    }

    /// <summary>Clean readings of a pass, each with the nearest clean one of another.</summary>
    List<Match> Matches(int pass, int other)
    {
        if (matches.TryGetValue((pass, other), out var found))
            return found;
        var reach = ReachSpacings * Math.Max(passes[pass].Layout!.LikelySpacingMetres, passes[other].Layout!.LikelySpacingMetres);
        var (own, theirs) = (passes[pass].Soundings.Poses, passes[other].Soundings.Poses);
        var buckets = Enumerable.Range(0, passes[other].Readings).Where(i => theirs[i].IsClean).ToLookup(i => Bucket(theirs[i]));
        found = matches[(pass, other)] = [];
        foreach (var reading in Robust.Sample(passes[pass].Readings, 100_000).Where(i => own[i].IsClean))
        {
            var ((east, north), nearest, least) = (Bucket(own[reading]), -1, reach);
            for (var around = 0; around < 9; around++)
            {
                foreach (var candidate in buckets[(east + around % 3 - 1, north + around / 3 - 1)])
                {
                    if ((Point.Of(theirs[candidate]) - Point.Of(own[reading])).Length is var metres && metres < least)
                        (nearest, least) = (candidate, metres);
                }
            }
            if (nearest >= 0)
                found.Add(new(reading, nearest, least < reach / 3));
        }
        return found;

        (long East, long North) Bucket(in Pose pose) => ((long)Math.Floor(pose.Easting / reach), (long)Math.Floor(pose.Northing / reach));
    }

    sealed record Member(int Pass, int Channel);

    readonly record struct Match(int Reading, int Other, bool IsClose);
}
