using System.Numerics;
using EmiField.Physics.Blocks;
using EmiField.Physics.Coils;
using EmiField.Physics.Kernels;
using EmiField.Physics.Layered;
using static EmiField.Physics.Tests.Blocks.BenechCase;
using static EmiField.Tests.Figures;

namespace EmiField.Physics.Tests.Blocks;

public class MomentMethodTests
{
    static readonly CoilPair[] EveryGeometry =
    [
        .. Enum.GetValues<CoilGeometry>().Select(geometry => new CoilPair(geometry, 1, 9000, 0.15)),
    ];

    static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void At_low_contrast_it_is_the_Born_integral_of_the_spectral_kernels()
    {
        BlockReading[] readings = [.. Grid(EveryGeometry, 7, 7, 0.6).Select(reading => reading with { AngleRadians = 0.7 })];
        var found = Anomalies(readings, [Body with { ConductivitySiemensPerMetre = 0.005 * 1.001 }], Ground);
        var expected = readings.Select(reading =>
        {
            var (pair, box) = (reading.Pair, new Box(-reading.XMetres, -reading.YMetres, 0.8, 1, 3, 1));
            return new Complex(
                60e-5 * new BoxIntegral(new(pair, GroundProperty.Susceptibility), 0.7).Over(box),
                5e-6 * new BoxIntegral(new(pair, GroundProperty.Conductivity), 0.7).Over(box)
                    * pair.LinearQuadraturePerSiemens * pair.ConductiveResponseBelow(0));
        }).ToArray();
        var (inPhase, quadrature) = (Difference(found, expected, value => value.Real), Difference(found, expected));
        Report($"Born limit: {inPhase:P2} in-phase, {quadrature:P2} quadrature");
        Assert.InRange(Math.Max(inPhase, quadrature), 0, 0.003);
    }

    /// <summary>In a uniform field, a sphere's current is the Born current over 1 + N contrast / host, with N = 1/3.</summary>
    [Theory]
    [InlineData(0.1)]
    [InlineData(3)]
    [InlineData(10)]
    public void A_sphere_has_a_depolarisation_factor_of_a_third(double ratio)
    {
        var (coarse, fine) = (Depolarisation(8), Depolarisation(16));
        Report($"Sphere at {ratio} times its host: N = {coarse:0.000} with 8 cells across, {fine:0.000} with 16");
        Within(0.05, 1.0 / 3, fine);

        double Depolarisation(int across)
        {
            const double radius = 0.05, depth = 2, host = 0.01;
            var (pair, cells) = (EveryGeometry[1], 0);
            double[] edges = [.. Enumerable.Range(0, across + 1).Select(i => radius * (2.0 * i / across - 1))];
            var mesh = new CellMesh(new(default, new(0.6, 0.8, 0)), [edges, edges, [.. edges.Select(edge => edge + depth)]], Holds);
            MeshedPart[] parts = [new(mesh, 0, host * (ratio - 1))];
            var galvanic = new CoilLanes([new(-0.4, -0.3, 0, pair, 0, 0, 1, 1)])
                .Galvanic(parts, GalvanicCoupling.Of(parts, new([new(host, 0)]), Token))[0];
            var born = host * (ratio - 1) * cells * Math.Pow(2 * radius / across, 3) * pair.LinearQuadraturePerSiemens
                * pair.ConductiveResponseBelow(0) * new Sensitivity(pair, GroundProperty.Conductivity).At(0.4, 0.3, depth);
            return (born / (born + galvanic) - 1) / (ratio - 1);

            bool Holds(Point at) =>
                at with { Depth = at.Depth - depth } is var offset && offset.Dot(offset) < radius * radius && ++cells > 0;
        }
    }

    /// <summary>The ground beyond a radius r gives (s / r)^2 of the signal, so the slab is 40 separations wide.</summary>
    [Theory]
    [InlineData(0.002)]
    [InlineData(0.03)]
    public void A_wide_slab_across_a_boundary_gives_the_layered_solution(double conductivity)
    {
        Layer[] host = [new(0.01, 0, 0.7), new(0.005, 0)];
        Layer[] layered = [new(0.01, 0, 0.5), new(conductivity, 1e-3, 0.5), new(0.005, 0)];
        var found = Anomalies(Grid(EveryGeometry, 1, 1, 1), [new(0, 0, 40, 40, 30, 0.5, 0.5, conductivity, 1e-3)], host);
        Complex[] expected = [.. EveryGeometry.Select(pair => LayeredEarth.Response(pair, layered) - LayeredEarth.Response(pair, host))];
        var (inPhase, quadrature) = (Difference(found, expected, value => value.Real), Difference(found, expected));
        Report($"Slab of {conductivity} S/m: {inPhase:P2} in-phase, {quadrature:P2} quadrature");
        Assert.InRange(Math.Max(inPhase, quadrature), 0, 0.02);
    }

    [Fact]
    public void Transmitter_and_receiver_can_change_places()
    {
        var readings = Grid(EveryGeometry.Where(pair => pair.IsSymmetric), 5, 5, 0.7);
        Block[] blocks = [Body with { TopMetres = 0.1, AzimuthDegrees = 20 }, new(1.6, 0.3, 1, 0.8, 70, 0.4, 0.5, 0.001, 0)];
        var forth = Anomalies(readings, blocks, Ground, 5);
        var back = Anomalies([.. readings.Select(reading => reading with { AngleRadians = Math.PI })], blocks, Ground, 5);
        Report($"Reciprocity: {Difference(back, forth):0.0e0}");
        Assert.InRange(Difference(back, forth), 0, 1e-4);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.0005)]
    [InlineData(0.5)]
    public void The_response_converges_as_the_mesh_is_refined(double conductivity)
    {
        var (readings, body) = (Grid(Pairs, 9, 9, 0.5), Body with { ConductivitySiemensPerMetre = conductivity });
        var finest = Anomalies(readings, [body], Ground, 15);
        double[] errors =
        [
            .. new[] { 0, 3, 6, MomentMethod.Fine }.Select(mesh => Difference(Anomalies(readings, [body], Ground, mesh), finest)),
        ];
        Report(
            $"{conductivity} S/m against 15 cells a side: Born {errors[0]:P0}; {errors[1]:P1}, {errors[2]:P1}, {errors[3]:P1} at 3, 6, 10");
        Assert.Equal(errors.OrderDescending(), errors);
        Assert.InRange(errors[^1], 0, 0.02);
    }

    [Fact]
    public void Two_halves_that_touch_act_as_the_whole()
    {
        var (readings, half) = (Grid(Pairs, 5, 9, 0.5), Body with { LengthMetres = 1.5 });
        var halves = Anomalies(readings, [half with { YMetres = -0.75 }, half with { YMetres = 0.75 }], Ground, 7);
        var difference = Difference(halves, Anomalies(readings, [Body], Ground));
        Report($"Two halves: {difference:P1}");
        Assert.InRange(difference, 0, 0.03);
    }

    [Fact]
    public void The_Greens_function_meets_the_conditions_at_every_boundary()
    {
        Layer[] layers = [new(0.05, 0, 0.25), new(0.002, 0, 0.6), new(0.1, 0, 1.1), new(0.01, 0)];
        var ground = new LayerImages(layers);
        foreach (var (layer, depth) in new[] { 0.1, 0.6, 1.2, 2.3 }.Index())
        {
            foreach (var apart in new[] { 0.2, 1, 3 })
            {
                for (var below = 0; below < layers.Length; below++)
                {
                    var (at, scale) = (
                        ground.TopMetres(below),
                        1 / (4 * Math.PI * (apart * apart + Math.Pow(depth - ground.TopMetres(below), 2))));
                    Assert.Equal(below == 0 ? 0 : Current(below - 1, at), Current(below, at), 0.01 * scale);
                    Within(0.003, Potential(Math.Max(0, below - 1), at), Potential(below, at));
                }

                double Current(int seen, double at) =>
                    layers[seen].ConductivitySiemensPerMetre * (Potential(seen, at + 1e-4) - Potential(seen, at - 1e-4)) / 2e-4;

                double Potential(int seen, double at) => ground.Between(Math.Min(layer, seen), Math.Max(layer, seen)).Sum(image =>
                    image.Weight / double.Hypot(apart, seen >= layer ? at - Moved(image, depth) : depth - Moved(image, at)));
            }
        }

        static double Moved(Image image, double depth) => image.Mirror * depth + image.ShiftMetres;
    }

    static Complex[] Anomalies(BlockReading[] readings, Block[] blocks, Layer[] ground, double fineness = MomentMethod.Fine) =>
        new MomentMethod(readings).Anomalies(blocks, new(ground), fineness, null, Token);

    /// <summary>The RMS difference over the RMS, of the quadrature unless told otherwise.</summary>
    static double Difference(Complex[] found, Complex[] expected, Func<Complex, double>? part = null)
    {
        part ??= value => value.Imaginary;
        return Math.Sqrt(found.Zip(expected, (a, b) => Math.Pow(part(a - b), 2)).Sum() / expected.Sum(value => Math.Pow(part(value), 2)));
    }
}
