using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Filtering;

namespace EmiField.Physics.Tests.Magnetics;

public class FieldTransformTests
{
    const int Size = 128;
    const double Cell = 0.2;

    [Theory]
    [InlineData(true, 0, 54)]
    [InlineData(true, 1, -30)]
    [InlineData(false, 0, 25)]
    [InlineData(false, 0.5, 66)]
    public void Reduction_to_the_pole_gives_the_anomaly_of_an_upright_dipole(bool total, double gap, double inclination)
    {
        var direction = new AmbientField(inclination, 10, 45_000).DirectionIn(65);
        var sensor = total ? MagneticSensor.TotalField(direction, 0.3, gap) : MagneticSensor.Vertical(0.3, gap);
        var reduced = Filter(Anomaly(sensor, direction), FieldTransforms.ReductionToPole(Size, Cell, sensor, direction));
        AssertClose(Anomaly(MagneticSensor.Vertical(0.3, gap), Xyz.Down), reduced, 0.005);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void At_the_equator_the_reduction_stays_on_the_source_and_does_not_blow_up_noise(double inclination)
    {
        var direction = Xyz.Towards(inclination, 30);
        var sensor = MagneticSensor.TotalField(direction, 0.3);
        var filter = FieldTransforms.ReductionToPole(Size, Cell, sensor, direction);
        var reduced = Filter(Anomaly(sensor, direction), filter);
        var random = new Random(1);
        var noise = Math.Sqrt(Filter(Reference.Grid(Size, Cell, (_, _) => random.Noise(1)), filter).Average(value => value * value));
        var share = reduced.Max() / Anomaly(MagneticSensor.Vertical(0.3), Xyz.Down).Max();
        Figures.Report($"Inclination {inclination}: {share:F2} of the peak; noise times {noise:F1}");
        Assert.Equal(Size * Size / 2 + Size / 2, Array.IndexOf(reduced, reduced.Max()));
        Assert.InRange(share, 0.7, 1);
        Assert.InRange(noise, 1, 4);
    }

    [Theory]
    [InlineData(0.5, 0, 0.005)]
    [InlineData(1, 1, 0.005)]
    [InlineData(-0.2, 0, 0.01)]
    [InlineData(-0.2, 0.5, 0.01)]
    public void Continuation_gives_the_anomaly_at_the_other_height(double rise, double gap, double tolerance)
    {
        var direction = Xyz.Towards(60, 20);
        var continued = Filter(
            Anomaly(MagneticSensor.TotalField(direction, 0.5, gap), direction),
            FieldTransforms.Continuation(Size, Cell, rise));
        AssertClose(Anomaly(MagneticSensor.TotalField(direction, 0.5 + rise, gap), direction), continued, tolerance);
    }

    [Fact]
    public void Continuing_far_down_keeps_noise_within_the_gain_allowed()
    {
        var random = new Random(2);
        var noise = Filter(Reference.Grid(Size, Cell, (_, _) => random.Noise(1)), FieldTransforms.Continuation(Size, Cell, -50));
        Assert.InRange(Math.Sqrt(noise.Average(value => value * value)), 0, 20);
    }

    [Fact]
    public void Filtering_a_window_allocates_nothing()
    {
        var (spectrum, filter) = (new WindowSpectrum(Size), FieldTransforms.Continuation(Size, Cell, 1));
        float[] window = new float[Size * Size], tile = new float[64 * 64];
        long allocated = 0;
        for (var round = 0; round < 2; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            spectrum.Load(window);
            spectrum.Apply(filter, tile, margin: 32);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }
        Assert.Equal(0, allocated);
    }

    static float[] Anomaly(MagneticSensor sensor, Xyz moment) =>
        Reference.Grid(Size, Cell, (x, y) => Reference.Read(sensor, x, y, new(0, 0, -0.8), moment));

    static float[] Filter(float[] window, WindowFilter filter)
    {
        var (spectrum, map) = (new WindowSpectrum(Size), new float[Size * Size]);
        spectrum.Load(window);
        spectrum.Apply(filter, map);
        return map;
    }

    static void AssertClose(float[] expected, float[] actual, double shareOfPeak)
    {
        var worst = expected.Zip(actual, (a, b) => Math.Abs(a - b)).Max() / expected.Max(Math.Abs);
        Figures.Report($"{worst:P2} of the peak");
        Assert.InRange(worst, 0, shareOfPeak);
    }
}
