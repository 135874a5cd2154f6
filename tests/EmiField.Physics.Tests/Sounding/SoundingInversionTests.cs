using System.Diagnostics;
using System.Numerics;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;
using static EmiField.Tests.Figures;

namespace EmiField.Physics.Tests.Sounding;

public class SoundingInversionTests
{
    static readonly Layer[] Ground = [new(0.015, 8e-4, 0.3), new(0.06, 3e-3, 0.5), new(0.008, 1e-4)];

    static readonly SoundingChannel[] SixCoils =
    [
        .. from geometry in new[] { CoilGeometry.Hcp, CoilGeometry.Vcp }
           from separation in new[] { 0.32, 0.71, 1.18 }
           select new SoundingChannel(new(geometry, separation, 30_000, 0.1), 5e-6, 2e-6, RelativeError: 0.01),
    ];

    [Fact]
    public void The_fast_responses_match_empymod()
    {
        var worst = 0.0;
        foreach (var oracle in LayeredOracle.All())
        {
            var responses = new LayeredResponses(oracle.Pairs, oracle.Layers.Length);
            responses.Evaluate(oracle.Layers);
            worst = Math.Max(worst, responses.Values.ToArray().Zip(oracle.Responses, (a, b) => (a - b).Magnitude / b.Magnitude).Max());
        }
        Report($"Largest error: {worst:0.0e0} of the modulus");
        Assert.InRange(worst, 0, 1e-4);
    }

    [Fact]
    public void The_derivatives_match_differences_of_the_full_solution_for_coils_on_the_ground_too()
    {
        CoilPair[] pairs = [new(CoilGeometry.Para, 1.5, 8000, 0.2), new(CoilGeometry.Hcp, 4, 30_000, 0)];
        var responses = new LayeredResponses(pairs, Ground.Length);
        responses.Evaluate(Ground);
        for (var unknown = 0; unknown < 8; unknown++)
        {
            for (var i = 0; i < pairs.Length; i++)
            {
                var expected = (Moved(pairs[i], unknown, 1e-4) - Moved(pairs[i], unknown, -1e-4)) / 2e-4;
                Assert.InRange((responses.Slopes(unknown)[i] - expected).Magnitude / expected.Magnitude, 0, 1e-3);
            }
        }

        static Complex Moved(CoilPair pair, int unknown, double step)
        {
            var (unknowns, layers) = (new double[9], new Layer[3]);
            LayerUnknowns.Pack(Ground, unknowns);
            unknowns[unknown] += step;
            LayerUnknowns.Unpack(unknowns, layers);
            return LayeredEarth.Response(pair, layers);
        }
    }

    [Fact]
    public void Every_oracle_ground_is_recovered_when_its_boundaries_are_known()
    {
        foreach (var oracle in LayeredOracle.All())
        {
            var model = Invert(oracle, LayerSetting.WithThicknesses(oracle.Layers[..^1].Select(layer => layer.ThicknessMetres)));
            Assert.Equal(FitStatus.Converged, model.Status);
            AssertRecovered(oracle, model, 0.01);
        }
    }

    [Theory]
    [InlineData("20;100")]
    [InlineData("150;5")]
    [InlineData("15;60;8")]
    [InlineData("40;400;25")]
    public void Free_boundaries_are_recovered_from_a_start_at_half_a_metre(string name)
    {
        var oracle = LayeredOracle.All().Single(oracle => oracle.Name == name);
        var model = Invert(oracle, [.. oracle.Layers.Select(_ => new LayerSetting(ThicknessMetres: Setting.From(0.5)))]);
        AssertRecovered(oracle, model, 0.05);
    }

    [Theory]
    [InlineData("62.5;62.5;62.5;62.5")]
    [InlineData("10;35;120;600")]
    public void Four_layers_with_free_boundaries_are_reported_as_unresolved(string name)
    {
        var oracle = LayeredOracle.All().Single(oracle => oracle.Name == name);
        var channels = oracle.Pairs.Select(pair => new SoundingChannel(pair, 1e-6, 1e-6)).ToArray();
        LayerSetting[] layers = [.. oracle.Layers.Select(_ => new LayerSetting(ThicknessMetres: Setting.From(0.5)))];
        var model = new SoundingInversion(channels, layers).Invert(oracle.Responses);
        Report($"{name} mS/m: misfit {model.RelativeRms:P2}, {string.Join(", ", model.Layers)}");
        Assert.Equal(FitStatus.Unresolved, model.Status);
        Assert.InRange(model.QuadratureMisfit, 0, 1);
    }

    [Fact]
    public void Noisy_soundings_converge_with_honest_misfits_and_deviations()
    {
        var inversion = new SoundingInversion(SixCoils, LayerSetting.WithThicknesses(0.3, 0.5));
        var soundings = Noisy(Ground, 300, seed: 1);
        var models = soundings.Select(sounding => inversion.Invert(sounding)).ToArray();
        var fastest = Enumerable.Range(0, 10).Min(_ =>
        {
            var clock = Stopwatch.StartNew();
            Array.ForEach(soundings, sounding => inversion.Invert(sounding));
            return clock.Elapsed.TotalSeconds;
        });
        Report($"{soundings.Length / fastest:0} soundings a second for six coils and three layers");

        Assert.All(models, model => Assert.Equal(FitStatus.Converged, model.Status));
        Within(0.15, Math.Sqrt(3.0 / 6), Rms(models.Select(model => model.QuadratureMisfit)));
        Within(0.3, 1, ErrorInDeviations(layer => layer.ConductivitySiemensPerMetre));
        Within(0.3, 1, ErrorInDeviations(layer => layer.SusceptibilitySi));

        double ErrorInDeviations(Func<Layer, double> value) =>
            Rms(models.Select(model => (value(model.Layers[1]) - value(Ground[1])) / value(model.Deviations[1])));
    }

    [Fact]
    public void Fixed_values_stay_and_missing_readings_are_skipped()
    {
        LayerSetting[] layers = [LayerSetting.Fixed(Ground[0]), new(ThicknessMetres: Setting.From(1)), LayerSetting.Fixed(Ground[2])];
        var sounding = Exact(Ground);
        sounding[1] = new(double.NaN, double.NaN);
        var model = new SoundingInversion(SixCoils, layers).Invert(sounding);
        Within(1e-12, 0.015, model.Layers[0].ConductivitySiemensPerMetre);
        Assert.Equal(default, model.Deviations[0]);
        Within(0.02, 0.5, model.Layers[1].ThicknessMetres);
        Within(0.02, 3e-3, model.Layers[1].SusceptibilitySi);
    }

    [Fact]
    public void Too_few_readings_and_too_many_unknowns_are_each_reported()
    {
        var inversion = new SoundingInversion(SixCoils, LayerSetting.WithThicknesses(0.3, 0.5));
        var missing = new Complex(double.NaN, double.NaN);
        var none = inversion.Invert([.. SixCoils.Select(_ => missing)]);
        var two = inversion.Invert([.. Exact(Ground).Select((reading, i) => i < 2 ? reading : missing)]);
        var quadratureOnly = inversion.Invert([.. Exact(Ground).Select(reading => new Complex(double.NaN, reading.Imaginary))]);
        Assert.Equal((FitStatus.TooFewReadings, FitStatus.Unresolved), (none.Status, two.Status));
        Assert.Contains("more unknowns", two.Message);
        Assert.Null(quadratureOnly.Message);
        Assert.True(double.IsNaN(quadratureOnly.Layers[0].SusceptibilitySi));
        Assert.Null(ReferenceProfile.Of([none]));
    }

    [Fact]
    public void Readings_over_metal_give_a_large_misfit_and_finite_layers()
    {
        var inversion = new SoundingInversion(SixCoils, LayerSetting.WithThicknesses(0.3, 0.5));
        var model = inversion.Invert([.. SixCoils.Select((_, i) => new Complex(0.3, i % 2 == 0 ? -0.02 : 0.5))]);
        Assert.True(model.QuadratureMisfit > 10);
        Assert.All(model.Layers, layer => Assert.True(double.IsFinite(layer.ConductivitySiemensPerMetre + layer.SusceptibilitySi)));
    }

    [Fact]
    public void Impossible_settings_are_refused()
    {
        Assert.Throws<ArgumentException>(() => new SoundingInversion(SixCoils, [default, default]));
        Assert.Throws<ArgumentException>(() => new SoundingInversion(SixCoils, [new(Setting.Fixed(-1))]));
        Assert.Throws<ArgumentException>(() => new SoundingInversion([SixCoils[0] with { QuadratureNoise = 0 }], [default]));
    }

    [Theory]
    [InlineData("Hcp", 1.59)]
    [InlineData("Vcp", 0.76)]
    public void The_depth_of_investigation_of_uniform_ground_is_McNeills(string geometry, double separations)
    {
        var pair = new CoilPair(Enum.Parse<CoilGeometry>(geometry), 1, 9000, 0);
        var model = new SoundingInversion([new(pair, 1e-6, 1e-6)], [default]).Invert([LayeredEarth.Response(pair, [new(0.02, 0)])]);
        Assert.Equal(separations, model.DepthOfInvestigationMetres, 0.02);
    }

    [Fact]
    public void The_lateral_constraint_lowers_the_scatter_and_keeps_a_step()
    {
        Layer[] other = [Ground[0], new(0.15, 3e-3, 0.5), Ground[2]];
        PlacedSounding[] line =
            [.. Noisy(Ground, 100, 2).Concat(Noisy(other, 100, 3)).Select((readings, i) => new PlacedSounding(0.2 * i, 0, readings))];
        var inversion = new SoundingInversion(SixCoils, LayerSetting.WithThicknesses(0.3, 0.5));
        var alone = Error(line.Select(sounding => inversion.Invert(sounding.Readings)));
        var tied = Error(inversion.InvertTogether(line, 0.5, 0.05, TestContext.Current.CancellationToken));
        Report($"RMS error of the second layer: {alone:P1} alone, {tied:P1} tied");
        Assert.InRange(tied, 0, 0.7 * alone);

        static double Error(IEnumerable<SoundingModel> models) =>
            Rms(models.Select((model, i) => model.Layers[1].ConductivitySiemensPerMetre / (i < 100 ? 0.06 : 0.15) - 1));
    }

    [Fact]
    public void The_reference_profile_ignores_anomalies_under_two_fifths_of_the_area()
    {
        var inversion = new SoundingInversion(SixCoils, LayerSetting.WithThicknesses(0.3, 0.5));
        var anomalies = Enumerable.Range(1, 200).Select(i => Exact([Ground[0], new(0.06 + 0.001 * i, 3e-3 + 3e-5 * i, 0.5), Ground[2]]));
        var profile = ReferenceProfile.Of(Noisy(Ground, 300, 4).Concat(anomalies).Select(sounding => inversion.Invert(sounding)))!;
        Within(0.1, 0.06, profile[1].ConductivitySiemensPerMetre);
        Within(0.05, 3e-3, profile[1].SusceptibilitySi);
        Within(1e-9, 0.5, profile[1].ThicknessMetres);
    }

    /// <summary>The oracle has no noise, so the channels are given the accuracy of the fast responses.</summary>
    static SoundingModel Invert(LayeredOracle oracle, LayerSetting[] layers) =>
        new SoundingInversion([.. oracle.Pairs.Select(pair => new SoundingChannel(pair, 1e-9, 1e-9, 1e-5))], layers)
            .Invert(oracle.Responses);

    static void AssertRecovered(LayeredOracle oracle, SoundingModel model, double share)
    {
        var worst = oracle.Layers.Zip(model.Layers, (truth, found) => new[]
        {
            found.ConductivitySiemensPerMetre / truth.ConductivitySiemensPerMetre - 1,
            (found.SusceptibilitySi - truth.SusceptibilitySi) / Math.Max(1e-3, truth.SusceptibilitySi),
            (found.ThicknessMetres - truth.ThicknessMetres) / Math.Max(0.1, truth.ThicknessMetres),
        }).SelectMany(errors => errors).Max(Math.Abs);
        Report($"{oracle.Name} mS/m: {model.Status}, largest error {worst:P3}");
        Assert.InRange(worst, 0, share);
    }

    static Complex[] Exact(Layer[] ground) => [.. SixCoils.Select(channel => LayeredEarth.Response(channel.Pair, ground))];

    static Complex[][] Noisy(Layer[] ground, int count, int seed)
    {
        var (random, exact) = (new Random(seed), Exact(ground));
        return [.. Enumerable.Range(0, count).Select(_ => exact.Select(Disturb).ToArray())];

        Complex Disturb(Complex reading) => reading + new Complex(
            random.Noise(double.Hypot(5e-6, 0.01 * reading.Real)), random.Noise(double.Hypot(2e-6, 0.01 * reading.Imaginary)));
    }

    static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));
}
