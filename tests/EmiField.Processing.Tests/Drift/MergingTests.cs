using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Export;
using EmiField.Processing.Inputs;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Tests.Fixtures;

namespace EmiField.Processing.Tests.Drift;

/// <summary>The ground rises from 20 to 40 mS/m across blocks that were read on different days, each with a zero of its own.</summary>
public sealed class MergingTests : IDisposable
{
    const double WidthMetres = 24;

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(8, "Direct")]
    [InlineData(7, "Smooth")]
    public void Blocks_that_adjoin_or_overlap_are_levelled_whatever_their_order(double secondFrom, string method)
    {
        var settings = Cheap.Both with { Method = Enum.Parse<InversionMethod>(method) };
        using var merged = new Imaged(Read(settings, Block(0, 8, 0), Block(16, 24, -3), Block(secondFrom, 16, 5)));

        foreach (var y in (double[])[4, 12, 20])
        {
            Figures.Within($"HCP1 at {y} m", merged.At("hcp1_conductivity", new(6, y)) - Alone(y), -1.2, 1.2);
            Figures.Within($"Its in-phase at {y} m", merged.At("hcp1_inphase", new(6, y)) - merged.At("hcp1_inphase", new(6, 4)), -60, 60);
        }
        using var whole = new Imaged(Read(settings, Block(0, 24, 0)));
        Figures.Within("The volume's rise over 16 m, over that of one day's survey", Rise(merged) / Rise(whole), 0.8, 1.2);

        static double Rise(Imaged imaged) =>
            imaged.At(GroundProperty.Conductivity, new(6, 20), 0.5) - imaged.At(GroundProperty.Conductivity, new(6, 4), 0.5);
    }

    [Fact]
    public void A_block_far_from_the_others_is_left_as_it_is_with_a_warning()
    {
        var state = SurveyState.Final(Read(Cheap.Both, Block(0, 8, 0), Block(16, 24, 5)), new());

        Assert.Empty(state.Passes[1].Levels);
        Assert.Contains(state.Warnings, warning => warning.Contains("not levelled"));
    }

    [Fact]
    public void Levelling_can_be_switched_off()
    {
        var state = SurveyState.Final(Read(Cheap.Both with { LevelPasses = false }, Block(0, 8, 0), Block(8, 16, 5)), new());

        Assert.All(state.Passes[1].Soundings.Correctors, corrector => Assert.Equal(0, corrector.LevelPpm));
    }

    static Surveys.Survey Read(ProcessingSettings settings, params string[] paths)
    {
        var processing = Json.ToObject(settings with { CellM = 0.25 });
        SettingsLayers layers = new([], new() { ["processing"] = processing });
        return BatchRun.Read([.. paths.Select(path => SurveyInput.Open(path, layers))], CancellationToken.None);
    }

    /// <summary>The conductivity of one line that was read with the first day's zero.</summary>
    double Alone(double y)
    {
        var soundings = PassReview.Of(Read(Cheap.Both, Block(y, y + 0.5, 0)).Passes[0], new(), null, ended: true).Soundings;
        return soundings.Values(0, GroundProperty.Conductivity).Span.ToArray().Average();
    }

    string Block(double fromY, double toY, double zero)
    {
        var random = new Random((int)fromY);
        var rows =
            from line in Enumerable.Range(0, (int)(2 * (toY - fromY)))
            from step in Enumerable.Range(0, 60)
            let y = fromY + line / 2.0
            select $"{0.2 * (line % 2 == 0 ? step : 59 - step):F1},{y},{20 * line + 0.2 * step:F1}"
                + string.Concat(new[] { 0.89, 0.65, 0.91, 0.81 }.Select(share => Pair(share * (20 + 20 * y / WidthMetres))));
        return scratch.Write(
            $"{fromY}-{toY}.csv",
            "x,y,t,HCP1QP,HCP1IP,PRP1QP,PRP1IP,HCP2QP,HCP2IP,PRP2QP,PRP2IP\n" + string.Join('\n', rows));

        string Pair(double msM) => $",{msM + zero + 0.2 * random.NextDouble():F2},{zero + 0.05 * random.NextDouble():F3}";
    }
}
