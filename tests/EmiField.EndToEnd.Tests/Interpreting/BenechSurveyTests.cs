using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Blocks;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;

namespace EmiField.EndToEnd.Tests.Interpreting;

/// <summary>The synthetic case of Benech et al. 2016 as the files of three instruments, from a finer mesh than the fit's.</summary>
public class BenechSurveyTests
{
    static readonly Layer[] Ground = [new(0.01, 30e-5, 0.2), new(0.005, 20e-5, 2), new(0.02, 10e-5)];

    static readonly CoilPair[][] Instruments =
    [
        [new(CoilGeometry.Vcp, 0.6, 27_960, 0.08), new(CoilGeometry.Hcp, 0.6, 27_960, 0.08)],
        [new(CoilGeometry.Vcp, 1, 14_600, 0.08), new(CoilGeometry.Hcp, 1, 14_600, 0.08)],
        [new(CoilGeometry.Perp, 1.5, 8000, 0.15)],
    ];

    [Fact]
    public void Table_1_is_met_by_the_command_with_nothing_known_of_the_body()
    {
        using var scratch = new Scratch();
        var outcome = Emifield.Run(
            scratch.Folder,
            ["target", .. WriteSurveys(scratch), "--area", "-2.6,-3.1,2.6,3.1", "--layers", "0.2,2", "--reference", "none"]);
        var result = JsonNode.Parse(outcome.Succeeded().Output)!;
        var body = result["bodies"]![0]!;
        var susceptibility = (double)body["susceptibility_contrast_si"]! + (double)result["background"]![1]!["susceptibility_si"]!;
        var (resistivity, thickness) = (1e3 / (double)body["conductivity_ms_m"]!, (double)body["thickness_m"]!);
        Figures.Report($"{resistivity:0.0} ohm m, {1e5 * susceptibility:0.0}e-5 SI, {thickness:0.00} m");
        Assert.Equal("converged", (string?)result["status"]);
        Assert.Equal(20, resistivity, 2.0);
        Assert.Equal(80e-5, susceptibility, 8e-5);
        Assert.Equal(1, thickness, 0.1);
    }

    /// <returns>Each file with its flags.</returns>
    static List<string> WriteSurveys(Scratch scratch)
    {
        const int side = 33;
        BlockReading[] places =
        [
            .. from pair in Instruments.SelectMany(pairs => pairs)
               from point in Enumerable.Range(0, side * side)
               select new BlockReading(point % side * 0.25 - 4, point / side * 0.25 - 4, 0, pair, 0, 0, 1, 1),
        ];
        var anomalies = new MomentMethod(places)
            .Anomalies([new(0, 0, 3, 1, 0, 0.3, 1, 0.05, 60e-5)], new(Ground), 15, null, TestContext.Current.CancellationToken);
        var cells = places.Zip(anomalies).GroupBy(one => one.First.Pair).ToDictionary(channel => channel.Key, channel =>
        {
            var (level, perSiemens) = (LayeredEarth.Response(channel.Key, Ground), channel.Key.LinearQuadraturePerSiemens);
            return channel.Select(one => $"{1e3 * (level + one.Second).Imaginary / perSiemens},{1e3 * (level + one.Second).Real}").ToList();
        });
        return
        [
            .. Instruments.SelectMany((pairs, i) =>
            {
                var hertz = pairs[0].FrequencyHertz;
                var channels = pairs.Select((pair, n) => new { Input = $"{n + 1}", pair.Geometry, SeparationM = pair.SeparationMetres });
                var profile = new { Name = $"meter{i}", Description = "", Driver = "none", FrequencyHz = hertz, channels };
                var rows = places.Take(side * side).Select((at, point) =>
                    $"{at.XMetres},{at.YMetres},{36000 + 0.25 * point + 10 * (point / side)},"
                        + $"{string.Join(",", pairs.Select(pair => cells[pair][point]))}");
                var headings = string.Join(",", pairs.Select((_, n) => $"Cond{n + 1},Inph{n + 1}"));
                return new[]
                {
                    scratch.Write($"survey{i}.csv", $"x,y,t,{headings}\n{string.Join("\n", rows)}\n"),
                    "--instrument", scratch.Write($"meter{i}.json", Json.ToObject(profile).ToJsonString()),
                    "--height", $"{pairs[0].HeightMetres}",
                };
            }),
        ];
    }
}
