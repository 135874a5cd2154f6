using EmiField.Physics.Kernels;
using EmiField.Processing.Settings;
using EmiField.Processing.Tests.Fixtures;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Tests.Inverting;

/// <summary>Known grounds, integrated in space and sent through the instruments' wire formats, at an oblique azimuth.</summary>
public class VolumeTests
{
    const GroundProperty Susceptibility = GroundProperty.Susceptibility;

    [Fact]
    public void The_half_contrast_surface_follows_undulating_bedrock()
    {
        const double contrast = 0.01, side = 0.4, floor = 1.3;
        Body[] ground =
        [
            Body.Between(-100, -100, 100, 100, floor, 60, contrast),
            .. from x in Figures.Steps(-2, 12, side)
               from y in Figures.Steps(-2, 10, side)
               select Body.Between(x - side / 2, y - side / 2, x + side / 2, y + side / 2, Bedrock(x, y), floor, contrast),
        ];

        var scenario = new Scenario(new(30, 0, ground), Walked.Zigzag(10, 8)) { MeterHertz = 5 };
        var walked = new Walked(scenario, Cheap.Conductivity with { Drift = DriftMethod.Off, Jumps = false, LagS = 0 });
        using var imaged = new Imaged(walked.Survey);

        // Bedrock lies under the reference point too, so a volume lacks each layer's mean. The true means are put back.
        var points = (from x in Figures.Steps(2, 8, 0.25) from y in Figures.Steps(1.5, 6.5, 0.25) select (x, y)).ToList();
        double[] depths = [.. Figures.Steps(0, 2, 0.1)];
        double[] level = [.. depths.Select(depth => points.Average(point =>
            (depth > Bedrock(point.x, point.y) ? contrast : 0) - imaged.At(Susceptibility, walked.Place(point.x, point.y), depth)))];
        var found = points.ConvertAll(point =>
        {
            double[] column =
            [
                .. depths.Zip(level, (depth, mean) => mean + imaged.At(Susceptibility, walked.Place(point.x, point.y), depth)),
            ];
            var under = Math.Max(1, Array.FindIndex(column, value => value > contrast / 2));
            return depths[under] - 0.1 * (column[under] - contrast / 2) / (column[under] - column[under - 1]);
        });
        var truth = points.ConvertAll(point => Bedrock(point.x, point.y));
        Figures.Within("correlation of the two surfaces", Correlation.Pearson(found, truth), 0.9, 1);
        Figures.Within("depth error, m", found.Zip(truth, (a, b) => a - b).RootMeanSquare(), 0, 0.12);

        static double Bedrock(double x, double y) => 0.7 + 0.3 * Math.Sin(1.1 * x) * Math.Cos(0.9 * y) + 0.15 * Math.Sin(0.5 * x + 1.7 * y);
    }

    [Theory]
    [InlineData(0.1, 0.6)]
    [InlineData(0.5, 1.1)]
    public void A_conductive_ditch_is_recovered_at_its_depth(double top, double bottom)
    {
        var ditch = Body.Between(7.4, -20, 8.6, 30, top, bottom, 0, 60);
        var walked = new Walked(new(new(30, 3e-4, [ditch]), Walked.Zigzag(16, 6)), Cheap.Susceptibility);
        using var imaged = new Imaged(walked.Survey);

        var peak = Figures.Steps(0, 2, 0.1).MaxBy(depth => Mean(8, depth));
        Figures.Within("depth of the peak, m", peak, top, bottom);
        Figures.Within("peak, mS/m", Mean(8, peak), 50, 110);
        Figures.Within("host, mS/m", Mean(2.5, peak), 26, 34);

        double Mean(double x, double depth) =>
            Figures.Steps(2, 4, 0.1).Average(y => imaged.At(GroundProperty.Conductivity, walked.Place(x, y), depth));
    }

    [Theory]
    [InlineData("Direct")]
    [InlineData("Smooth")]
    public void A_half_walked_field_shows_no_false_wall_along_its_edge(string method)
    {
        // The last line runs over a broad magnetic floor, whose signal does not fall to zero there.
        Body[] ground = [Body.Between(3, 2.5, 11, 12, 0.3, 0.6, 0.002), Body.Between(13.75, -5, 14.25, 12, 0.3, 0.9, 0.006)];
        var settings = Cheap.Conductivity with { Method = Enum.Parse<InversionMethod>(method) };
        var walked = new Walked(new(new(30, 3e-4, ground), Walked.Zigzag(22, 6)), settings);
        using var imaged = new Imaged(walked.Survey);

        var wall = Figures.Steps(1, 5, 0.1).Average(y => imaged.At(Susceptibility, walked.Place(14, y), 0.45));
        var edge = Figures.Steps(5.4, 6.2, 0.1).Max(y => Math.Abs(Along(y) - Along(4.5)));
        Figures.Within("edge over a real wall", edge / wall, 0, 0.2);

        double Along(double y) => Figures.Steps(5, 9, 0.1).Average(x => imaged.At(Susceptibility, walked.Place(x, y), 0.45));
    }

    [Fact]
    public void Cross_lines_and_a_gap_round_a_tree_leave_a_wall_in_its_place()
    {
        var walker = new Walker(0, 0, 0, 1).Zigzag(14, 3, 0.5).To(14, 5.5).Zigzag(0, 8, 0.5);
        foreach (var x in new[] { 9.0, 6, 3 })
            walker.To(x, x == 6 ? -1 : 9).To(x, x == 6 ? 9 : -1);
        var walked = new Walked(new(new(30, 3e-4, [Body.Between(4.25, -5, 4.75, 12, 0.3, 0.8, 0.006)]), walker), Cheap.Conductivity);
        using var imaged = new Imaged(walked.Survey);

        var across = Figures.Steps(2, 12, 0.1).MaxBy(x => imaged.At(Susceptibility, walked.Place(x, 1.5), 0.45));
        Assert.InRange(across, 4.3, 4.7);
        Assert.InRange(Figures.Steps(0, 2, 0.1).MaxBy(depth => imaged.At(Susceptibility, walked.Place(4.5, 7), depth)), 0.3, 0.8);
        Assert.True(double.IsNaN(imaged.At(Susceptibility, walked.Place(11.5, 4.25), 0.45)), "The gap is blank.");
    }

    [Fact]
    public void Spikes_do_not_spoil_a_volume()
    {
        var scenario = new Scenario(new(30, 3e-4, []), Walked.Zigzag(10, 5)) { Faults = new() { SpikeShare = 0.005 } };
        var walked = new Walked(scenario, Cheap.Conductivity);
        using var imaged = new Imaged(walked.Survey);

        var slice =
            from x in Figures.Steps(1, 9, 0.1)
            from y in Figures.Steps(0, 5, 0.1)
            select imaged.At(Susceptibility, walked.Place(x, y), 0.25);
        Figures.Within("largest contrast, SI", slice.Max(Math.Abs), 0, 5e-4);
    }
}
