using System.Diagnostics;
using EmiField.Physics.Coils;
using EmiField.Physics.FewLayers;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;
using MathNet.Numerics.Statistics;
using static EmiField.Physics.Coils.CoilGeometry;
using static EmiField.Tests.Figures;

namespace EmiField.Physics.Tests.FewLayers;

/// <summary>The synthetic cases of Thiesson et al. 2017. A body's contrast is read as the median over its footprint.</summary>
public class FewLayerInversionTests
{
    const double HostSi = 30e-5;

    static readonly Layer[] Host = [new(1.0 / 70, HostSi)];
    static readonly MapWindow Window = new(48, 40, 0.25);
    static readonly MagneticBox Slab = new(6, 5, 0.5, 2, 2, 0.2, 200e-5);

    static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>The paper gives no area for this table, so it has that of the four bodies.</summary>
    [Theory]
    [InlineData("Vcp")]
    [InlineData("Perp")]
    [InlineData("Hcp")]
    [InlineData("Para")]
    public void Table_1_a_thin_slab_is_restored_from_one_channel(string geometry)
    {
        var (window, slab) = (new MapWindow(100, 68, 0.25), Slab with { X = 12.5, Y = 8.5 });
        foreach (var depth in new[] { 0.3, 0.5, 0.7, 1, 1.5 })
        {
            var row = new[] { 0.5, 0.7, 1, 1.5, 2 }.Select(separation =>
            {
                var channel = Channel(Enum.Parse<CoilGeometry>(geometry), separation);
                var map = Map(channel, window, [slab with { Depth = depth }]);
                var image = ThinLayer.Scan([channel], window, [map], Host, [depth], 0.2, Token).Solutions[0].SusceptibilitySi[0];
                return (Contrast: Contrast(image, window, slab), Overlap: Overlap(image, window, slab));
            }).ToArray();
            var contrasts = string.Join(" ", row.Select(cell => $"{cell.Contrast * 1e5:0}"));
            Report($"{geometry} at {depth} m: {contrasts}; least overlap {row.Min(cell => cell.Overlap):0.00}");
            Assert.All(row, cell => Within(0.15, 200e-5, cell.Contrast));
            Assert.All(row, cell => Assert.InRange(cell.Overlap, 0.8, 1));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void Table_2_five_layers_of_a_thick_body_are_restored_under_constraint_II(int configurations)
    {
        MapChannel[] all =
        [
            Channel(Perp, 1), Channel(Perp, 1.5), Channel(Vcp, 0.7), Channel(Vcp, 1), Channel(Para, 1.5),
            Channel(Perp, 0.7), Channel(Vcp, 1.5),
        ];
        var (channels, body) = (all[..configurations], Slab with { Thickness = 0.6 });
        DepthRange[] layers = [.. Enumerable.Range(0, 5).Select(i => DepthRange.Around(0.26 + 0.12 * i, 0.12))];
        var inversion = new FewLayerInversion(channels, Window, layers);
        var result = inversion.Invert([.. channels.Select(c => Map(c, Window, [body]))], Host, LayerConstraint.SmallSteps, null, Token);
        var contrasts = result.SusceptibilitySi.Select(image => Contrast(image, Window, body)).ToArray();
        Report($"{configurations} configurations: {string.Join(" ", contrasts.Select(contrast => $"{contrast * 1e5:0.0}"))}");
        Assert.Equal(FitStatus.Converged, result.Status);
        Assert.All(contrasts, contrast => Within(0.1, 200e-5, contrast));
    }

    /// <summary>The paper gives the bodies' sizes in its text, and their places only in a figure; these places are chosen here.</summary>
    [Fact]
    public void Four_bodies_are_restored_better_than_by_1D_inversion()
    {
        MagneticBox[] bodies =
        [
            new(7, 3.5, 0.4, 8, 1, 0.4, 120e-5), new(3.5, 7.5, 0.4, 1, 7, 0.4, 120e-5), new(17, 12, 0.6, 2, 2, 0.75, 100e-5),
            new(10.25, 11.25, 0.3, 0.4, 0.4, 0.2, 100e-5), new(19.25, 5.25, 1, 0.4, 0.4, 1.6, 100e-5),
        ];
        var window = new MapWindow(50, 34, 0.5);
        DepthRange[] layers = [new(0.2, 0.4), new(0.4, 0.6), new(0.6, 1)];
        MapChannel[] channels = [Channel(Para, 1.5), .. from g in new[] { Perp, Vcp } from s in new[] { 0.6, 1, 1.5 } select Channel(g, s)];
        float[][] maps = [.. channels.Select(channel => Map(channel, window, bodies))];
        var clock = Stopwatch.StartNew();
        var linear = new FewLayerInversion(channels, window, layers).Invert(maps, Host, cancellation: Token).SusceptibilitySi;
        Report($"Inverted in {clock.ElapsedMilliseconds} ms");
        var pointwise = InvertPointByPoint(channels, maps);

        foreach (var (i, layer) in layers.Index())
        {
            double[] truth = [.. Places(window).Select(at => HostSi + bodies.Sum(body => body.ContrastSi * Share(body, at, 0.5, layer)))];
            double[] ours = [.. linear[i].Select(value => (double)value)], theirs = [.. pointwise.Select(m => m[i + 1].SusceptibilitySi)];
            var (error, error1D) = (RmsError(ours, truth), RmsError(theirs, truth));
            var (shape, shape1D) = (Correlation.Pearson(ours, truth), Correlation.Pearson(theirs, truth));
            Report($"Layer {i + 1}: RMS error {error * 1e5:0.0} (1D {error1D * 1e5:0.0}), correlation {shape:0.00} (1D {shape1D:0.00})");
            Assert.InRange(error, 0, error1D / 2);
            Assert.InRange(shape, Math.Max(shape1D, i < 2 ? 0.9 : 0.7), 1);
        }
        Assert.All(bodies[2..4], body => Assert.Equal(1, Overlap(linear[0], window, body with { ContrastSi = Peak(body) }, reach: 2)));

        double Peak(MagneticBox body) => Places(window).Max(at => body.ContrastSi * Share(body, at, 0.5, layers[0]));
    }

    [Fact]
    public void One_pair_at_three_heights_and_an_angle_tells_two_layers_apart_over_a_layered_reference()
    {
        Layer[] reference = [new(0.02, 100e-5, 0.3), new(0.01, 20e-5)];
        MagneticBox[] bodies = [new(4, 5, 0.3, 2, 2, 0.2, 200e-5), new(8, 5, 0.7, 2, 2, 0.4, 200e-5)];
        MapChannel[] channels = [.. new[] { 0.05, 0.2, 0.5 }.Select(height => new MapChannel(new(Perp, 1.1, 9000, height), 2, 1e-7))];
        float[][] maps = [.. channels.Select(channel => Map(channel, Window, bodies, reference))];
        var result = new FewLayerInversion(channels, Window, [new(0.2, 0.4), new(0.5, 0.9)]).Invert(maps, reference, cancellation: Token);
        var absolute = from image in result.SusceptibilitySi from body in bodies select Contrast(image, Window, body) + HostSi;
        Assert.All(absolute.Zip([260e-5, 60e-5, 20e-5, 220e-5]), pair => Assert.Equal(pair.Second, pair.First, 20e-5));
    }

    [Fact]
    public void Noise_gaps_and_a_ditch_that_leaves_the_window_do_not_spoil_the_image()
    {
        var (channel, random) = (Channel(Perp, 1.1) with { Noise = 1e-5 }, new Random(1));
        var ditch = new MagneticBox(6, 5, 0.5, 20, 1.5, 0.4, 200e-5);
        float[] map = [.. Map(channel, Window, [ditch]).Select((v, i) => i % 48 is 20 or 21 ? float.NaN : v + (float)random.Noise(1e-5))];
        var result = new FewLayerInversion([channel], Window, [new(0.3, 0.7)]).Invert([map], Host, cancellation: Token);
        var errors = Places(Window).Zip(result.SusceptibilitySi[0], (at, v) => v - HostSi - (ditch.Covers(at.X, at.Y) ? 200e-5 : 0));
        var rms = errors.Where(double.IsFinite).RootMeanSquare();
        Report($"RMS error {rms * 1e5:0.0}e-5, misfit {result.Misfit:0.00}");
        Assert.Equal(map.Select(float.IsNaN), result.SusceptibilitySi[0].Select(float.IsNaN));
        Assert.InRange(rms, 0, 0.15 * 200e-5);
        Assert.InRange(result.Misfit, 0.5, 1.2);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.6)]
    public void The_scan_bounds_the_depth_of_a_slab_from_below(double depth)
    {
        var (channel, random) = (Channel(Vcp, 1) with { Noise = 2e-7 }, new Random(2));
        float[] map = [.. Map(channel, Window, [Slab with { Depth = depth }]).Select(value => value + (float)random.Noise(channel.Noise))];
        var scan = ThinLayer.Scan([channel], Window, [map], Host, Enumerable.Range(1, 12).Select(i => 0.15 * i), 0.2, Token);
        Report($"A slab at {depth} m lies no deeper than {scan.DeepestMetres:0.00} m");
        Assert.InRange(scan.DeepestMetres, depth - 0.01, 1.5);
    }

    [Fact]
    public void Empty_maps_too_many_layers_and_impossible_layers_are_each_reported()
    {
        var channel = Channel(Vcp, 1);
        var inversion = new FewLayerInversion([channel], Window, [new(0, 0.3), new(0.3, 0.6)]);
        float[] empty = [.. Enumerable.Repeat(float.NaN, Window.Cells)];
        Assert.Contains("too few readings", inversion.Invert([empty], Host, cancellation: Token).Message);
        var flat = inversion.Invert([Map(channel, Window, [])], Host, cancellation: Token);
        Assert.Contains("more layers than channels", flat.Message);
        Assert.All(flat.SusceptibilitySi[1], value => Within(0.01, HostSi, value));
        Assert.Throws<ArgumentException>(() => new FewLayerInversion([channel], Window, [new(0, 0.4), new(0.3, 0.6)]));
    }

    /// <summary>The paper's height and frequency. Its data have no noise, so a map's rounding stands for it.</summary>
    static MapChannel Channel(CoilGeometry geometry, double separation) => new(new(geometry, separation, 8000, 0.2), 0, 1e-11);

    static IEnumerable<(double X, double Y)> Places(MapWindow window) => Enumerable.Range(0, window.Cells)
        .Select(i => ((i % window.Columns + 0.5) * window.CellMetres, (i / window.Columns + 0.5) * window.CellMetres));

    static float[] Map(MapChannel channel, MapWindow window, MagneticBox[] bodies, Layer[]? ground = null)
    {
        ground ??= Host;
        var level = LayeredEarth.Response(channel.Pair, ground).Real
            - LayeredEarth.Response(channel.Pair, [.. ground.Select(layer => layer with { SusceptibilitySi = 0 })]).Real;
        var fields = bodies.Select(body => body.InPhase(channel.Pair, channel.AngleRadians)).ToArray();
        return [.. Places(window).Select(at => (float)(level + fields.Sum(field => field(at.X, at.Y))))];
    }

    static double Contrast(float[] image, MapWindow window, MagneticBox body) =>
        Places(window).Zip(image).Where(cell => body.Covers(cell.First.X, cell.First.Y)).Select(cell => cell.Second - HostSi).Median();

    /// <summary>Cells that are both in the body and over half its contrast, as a share of those near it that are either.</summary>
    static double Overlap(float[] image, MapWindow window, MagneticBox body, double reach = 100) => Places(window)
        .Zip(image, (at, value) => (at.X, at.Y, Inside: body.Covers(at.X, at.Y), High: value - HostSi > body.ContrastSi / 2))
        .Where(cell => (cell.Inside || cell.High) && double.Hypot(cell.X - body.X, cell.Y - body.Y) < reach)
        .Average(cell => cell.Inside && cell.High ? 1 : 0);

    /// <summary>The share of a voxel that a body fills.</summary>
    static double Share(MagneticBox body, (double X, double Y) at, double cell, DepthRange layer)
    {
        return Along(body.X - at.X, body.SizeX, cell) * Along(body.Y - at.Y, body.SizeY, cell)
            * Along(body.Depth - layer.CentreMetres, body.Thickness, layer.ThicknessMetres);

        static double Along(double offset, double size, double side) =>
            Math.Max(0, Math.Min(offset + size / 2, side / 2) - Math.Max(offset - size / 2, -side / 2)) / side;
    }

    static double RmsError(double[] values, double[] truth) => values.Zip(truth, (a, b) => a - b).RootMeanSquare();

    /// <summary>The same three layers, with the ground above and below them held at its true values.</summary>
    static Layer[][] InvertPointByPoint(MapChannel[] channels, float[][] maps)
    {
        var known = LayerSetting.Fixed(Host[0] with { ThicknessMetres = 0.2 });
        var free = known with { SusceptibilitySi = Setting.From(HostSi) };
        LayerSetting[] layers = [known, free, free, free with { ThicknessMetres = Setting.Fixed(0.4) }, known];
        var inversion = new SoundingInversion([.. channels.Select(channel => new SoundingChannel(channel.Pair, 1e-5, 1e-5))], layers);
        var induction = channels.Select(channel => LayeredEarth.Response(channel.Pair, [Host[0] with { SusceptibilitySi = 0 }])).ToArray();
        return [.. maps[0].Select((_, cell) => inversion.Invert([.. maps.Select((map, i) => induction[i] + map[cell])]).Layers)];
    }
}
