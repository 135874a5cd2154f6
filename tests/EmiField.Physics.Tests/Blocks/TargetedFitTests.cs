using System.Diagnostics;
using EmiField.Physics.Blocks;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Sounding;
using EmiField.Physics.Tests.FewLayers;
using static EmiField.Physics.Tests.Blocks.BenechCase;
using static EmiField.Tests.Figures;

namespace EmiField.Physics.Tests.Blocks;

public class TargetedFitTests
{
    static readonly LayerSetting[] Boundaries = LayerSetting.WithThicknesses(0.2, 2);
    static readonly Layer[] Uniform = [new(0.03, 3e-4)];
    static readonly CoilPair[] Dualem =
    [
        new(CoilGeometry.Hcp, 1, 9000, 0.2), new(CoilGeometry.Perp, 1.1, 9000, 0.2),
        new(CoilGeometry.Hcp, 2, 9000, 0.2), new(CoilGeometry.Perp, 2.1, 9000, 0.2),
    ];

    /// <summary>The paper's whole map, from a mesh half as fine again as the fit's.</summary>
    static readonly Lazy<BlockReading[]> BenechMap = new(() => Read(Grid(Pairs, 33, 33, 0.25), [Body], Ground, fineness: 15));

    static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>As in the paper: 21 by 5 readings across the body, whose outline and top are held.</summary>
    [Fact]
    public void Table_1_is_met_by_the_five_configurations_together()
    {
        KnownBlock outline = [];
        foreach (var value in new[] { BlockValue.X, BlockValue.Y, BlockValue.Azimuth, BlockValue.Length, BlockValue.Width, BlockValue.Top })
            outline[value] = Setting.Fixed(Body.Get(value));
        var fit = Fit([.. BenechMap.Value.Where(at => Math.Abs(at.XMetres) < 2.6 && Math.Abs(at.YMetres) < 0.6)], Boundaries, outline);
        foreach (var map in fit.Maps)
        {
            var (alone, pair) = (map.Alone[0].Block, map.Map.Pair);
            var value = map.Map.IsInPhase
                ? $"{1e5 * alone.SusceptibilityContrastSi + 20:0.0}e-5"
                : $"{1 / alone.ConductivitySiemensPerMetre:0.0} ohm m";
            Report(
                $"{pair.Geometry} {pair.SeparationMetres} m alone: {value}, {alone.ThicknessMetres:0.00} m, "
                + $"error {map.AloneError.RelativeRms:0.0000}");
        }
        Assert.Equal(BlockFitStatus.Converged, fit.Status);
        AssertTable1(fit);
        Assert.Equal(0, fit.Blocks[0].Deviations.LengthMetres);
    }

    [Fact]
    public void Table_1_is_met_with_all_nine_values_free()
    {
        var fit = Fit([.. BenechMap.Value.Where(at => Math.Abs(at.XMetres) < 2.6 && Math.Abs(at.YMetres) < 3.1)], Boundaries, []);
        Assert.Equal(BlockFitStatus.Converged, fit.Status);
        AssertTable1(fit);
        Assert.All([BlockValue.Length, BlockValue.Width, BlockValue.Top], value =>
            Within(0.1, Body.Get(value), fit.Blocks[0].Block.Get(value)));
    }

    [Fact]
    public void A_turned_wall_under_noise_offsets_and_a_trend_lies_within_its_uncertainties()
    {
        var wall = new Block(500_000.3, 5_000_000 - 0.2, 3, 0.7, 125, 0.35, 0.5, 0.008, 3e-3);
        BlockReading[] readings =
        [
            .. Read(Lines(500_000, 5_000_000), [wall], Uniform, noise: 4e-6)
                .Select(at => at with { InPhase = at.InPhase + 1e-3 * at.Pair.SeparationMetres + 2e-5 * (at.XMetres - 500_000) }),
        ];
        var fit = Fit(readings, LayerSetting.WithThicknesses(), []);
        var (found, deviations) = (fit.Blocks[0].Block, fit.Blocks[0].Deviations);
        double[] scores = [.. BlockUnknowns.All.Select(value => (found.Get(value) - wall.Get(value)) / deviations.Get(value))];
        Report($"Errors in deviations: {string.Join(" ", scores.Select(score => $"{score:0.0}"))}");
        Assert.Equal(BlockFitStatus.Converged, fit.Status);
        Assert.All(scores, score => Assert.InRange(score, -3.5, 3.5));
        Assert.InRange(ReadingMap.Rms(scores), 0.3, 2);
        Within(0.1, 1, fit.Together(inPhase: true)!.Misfit);
    }

    [Fact]
    public void Two_blocks_are_told_apart_and_one_in_their_place_is_a_poor_fit()
    {
        Block[] pits = [new(-1.5, 1, 1.2, 0.8, 30, 0.3, 0.5, 0.06, 2e-3), new(1.4, -0.8, 1.6, 0.6, 100, 0.2, 0.4, 0.01, 2e-3)];
        var readings = Read(Lines(), pits, Uniform, noise: 2e-6);
        var found = Fit(readings, LayerSetting.WithThicknesses(), [], new KnownBlock())
            .Blocks.Select(one => one.Block)
            .OrderBy(block => block.XMetres);
        foreach (var (pit, block) in pits.Zip(found))
            Assert.All(BlockUnknowns.All, value => Within(0.15, pit.Get(value), block.Get(value)));
        Assert.Equal(BlockFitStatus.PoorFit, Fit(readings, LayerSetting.WithThicknesses(), []).Status);
    }

    [Fact]
    public void One_noisy_channel_leaves_the_thickness_of_a_small_deep_body_unresolved()
    {
        var readings = Read(
            [.. Lines().Where(at => at.Pair == Dualem[1])],
            [new(0, 0, 0.4, 0.4, 0, 0.7, 0.3, 0.03, 0.01)],
            Uniform,
            noise: 5e-6);
        var fit = Fit(readings, LayerSetting.WithThicknesses(), []);
        Assert.Equal(BlockFitStatus.Unresolved, fit.Status);
        Assert.Contains(BlockValue.Thickness, fit.Blocks[0].Unresolved);
    }

    [Fact]
    public void Noise_alone_and_a_handful_of_readings_give_no_block()
    {
        var quiet = Read(Lines(), [], Uniform, noise: 5e-6);
        Assert.Equal(BlockFitStatus.NoAnomaly, Fit(quiet, LayerSetting.WithThicknesses(), []).Status);
        Assert.Equal(BlockFitStatus.TooFewReadings, Fit(quiet[..20], LayerSetting.WithThicknesses(), []).Status);
        Assert.Equal(BlockFitStatus.TooFewReadings, Fit([], LayerSetting.WithThicknesses(), []).Status);
    }

    /// <summary>The SH3 over the ditch, integrated in space, and then a fluxgate with sensors at 0.2 and 1.2 m.</summary>
    [Fact]
    public void The_ditch_at_Balloy_is_fitted_and_gives_a_gradiometer_under_1_nT_a_metre()
    {
        Layer[] ground = [new(1.0 / 70, 100e-5, 0.25), new(1.0 / 300, 20e-5)];
        var sh3 = new CoilPair(CoilGeometry.Para, 1.5, 8040, 0.2);
        var ditch = new MagneticBox(0, 0, 0.45, 1.4, 20, 0.4, 31e-5).InPhase(sh3);
        BlockReading[] readings =
        [
            .. Read(Grid([sh3], 21, 11, 0.25), [], ground).Select(at => at with { InPhase = at.InPhase + ditch(at.XMetres, at.YMetres) }),
        ];
        var fit = Fit(
            readings,
            [.. ground.Select(LayerSetting.Fixed)],
            new KnownBlock { [BlockValue.Length] = Setting.Fixed(20), [BlockValue.Y] = Setting.Fixed(0) });
        var block = fit.Blocks[0].Block;
        Assert.All([(1.4, block.WidthMetres), (0.4, block.ThicknessMetres), (31e-5, block.SusceptibilityContrastSi)], pair =>
            Within(0.1, pair.Item1, pair.Item2));

        // Across a long ditch that runs north, the vertical field is the angle that its top subtends less that of its bottom.
        var anomaly = InducedAnomaly.NanoteslaPerMetre([block], new(64, 0, 47_000), MagneticSensor.Vertical(0.2, 1))(default);
        Report($"Gradiometer: {anomaly:0.00} nT/m");
        Within(0.05, 31e-5 * 47_000 * double.SinPi(64.0 / 180) / Math.PI * (Subtended(0.2) - Subtended(1.2)), anomaly);
        Assert.InRange(anomaly, 0.25, 1);

        static double Subtended(double height) => Math.Atan(0.7 / (height + 0.25)) - Math.Atan(0.7 / (height + 0.65));
    }

    static void AssertTable1(BlockFit fit)
    {
        var block = fit.Blocks[0].Block;
        Within(0.1, 20, 1 / block.ConductivitySiemensPerMetre);
        Within(0.1, 80e-5, block.SusceptibilityContrastSi + fit.Background[1].SusceptibilitySi);
        Within(0.1, 1, block.ThicknessMetres);
    }

    static BlockFit Fit(BlockReading[] readings, LayerSetting[] layers, KnownBlock first, params KnownBlock[] others)
    {
        var clock = Stopwatch.StartNew();
        var fit = TargetedFit.Of(readings, layers, [first, .. others], _ => { }, Token);
        Report(
            $"{fit.Status} in {clock.Elapsed.TotalSeconds:0.0} s; relative RMS {fit.Together(false)?.RelativeRms:0.0000} in quadrature, "
                + $"{fit.Together(true)?.RelativeRms:0.0000} in-phase; background "
                + string.Join(
                    ", ",
                    fit.Background.Select(layer =>
                        $"{1e3 * layer.ConductivitySiemensPerMetre:G3} mS/m {1e5 * layer.SusceptibilitySi:G3}e-5")));
        foreach (var (block, deviations, _, _) in fit.Blocks)
            Report(string.Join(", ", BlockUnknowns.All.Select(value => $"{value} {block.Get(value):G4} ({deviations.Get(value):G2})")));
        return fit;
    }

    /// <summary>A DualEM walked to and fro on lines half a metre apart.</summary>
    static BlockReading[] Lines(double x = 0, double y = 0) =>
    [
        .. from at in Grid(Dualem, 25, 13, 0.25)
           let back = (int)Math.Round(4 * at.YMetres) % 2 != 0
           select at with { XMetres = x + at.XMetres, YMetres = y + 2 * at.YMetres, AngleRadians = back ? Math.PI : 0 },
    ];

    static BlockReading[] Read(BlockReading[] places, Block[] blocks, Layer[] ground, double noise = 0, double fineness = 8)
    {
        var (random, anomalies) = (new Random(1), new MomentMethod(places).Anomalies(blocks, new(ground), fineness, null, Token));
        var levels = places.Select(at => at.Pair).Distinct().ToDictionary(pair => pair, pair => LayeredEarth.Response(pair, ground));
        return
        [
            .. places.Zip(anomalies, (at, anomaly) => at with
            {
                InPhase = (levels[at.Pair] + anomaly).Real + random.Noise(noise),
                Quadrature = (levels[at.Pair] + anomaly).Imaginary + random.Noise(noise),
                InPhaseNoise = Math.Max(noise, 1e-7),
                QuadratureNoise = Math.Max(noise, 1e-7),
            }),
        ];
    }
}
