using System.Text;
using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Magnetics;
using EmiField.Processing.Export;
using EmiField.Processing.Inputs;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Simulators.Ground;

namespace EmiField.Processing.Tests.Magnetics;

/// <summary>One reading of a table: where, when, and whether the operator walked east (1) or west (-1).</summary>
internal readonly record struct Station(double X, double Y, double Time, int Way);

/// <summary>Magnetic surveys as tables in a temporary folder, with fields worked out apart from the product's own.</summary>
internal sealed class Tabled : IDisposable
{
    /// <summary>The settings that go with <see cref="Earth"/>.</summary>
    public const string Field = """ "inclination_deg": 63, "declination_deg": 4, "field_nt": 48000 """;

    readonly Scratch scratch = new();
    readonly List<string> paths = [];

    /// <summary>East, north and up.</summary>
    public static Xyz Earth { get; } = new(0.0316688, 0.4528846, -0.8910065);

    /// <summary>A dipole's field along an axis, less that at a sensor above it if there is a gap.</summary>
    public static double Dipole(Station at, Xyz centre, Xyz moment, Xyz axis, double height, double gap)
    {
        return At(height) - (gap > 0 ? At(height + gap) : 0);

        double At(double z)
        {
            var r = new Xyz(at.X, at.Y, z) - centre;
            return 100 * (3 * moment.Dot(r) * axis.Dot(r) / r.Dot(r) - moment.Dot(axis)) / Math.Pow(r.Length, 3);
        }
    }

    /// <summary>Zigzag lines along x, 0.5 m apart, read every 0.2 m at a metre a second with a rest between them.</summary>
    public Tabled Walk(double length, double width, Func<Station, double> nanotesla)
    {
        var (text, time, steps) = (new StringBuilder("x,y,time,nT\n"), 36_000.0, (int)Math.Round(length / 0.2));
        for (var line = 0; line <= 2 * width; line++, time += 10)
        {
            for (var step = 0; step <= steps; step++, time += 0.2)
            {
                var at = new Station(0.2 * (line % 2 == 0 ? step : steps - step), 0.5 * line, time, 1 - line % 2 * 2);
                text.Append($"{at.X:F2},{at.Y:F2},{at.Time:F2},{nanotesla(at):F3}\n");
            }
        }
        return Add(text.ToString());
    }

    /// <summary>One of the models in <c>docs/models</c>.</summary>
    public Tabled Model(string name, Func<MagneticModel, MagneticModel>? change = null)
    {
        var path = Path.Combine(Outside.Repository, "docs", "models", name + ".json");
        var model = Json.Read<MagneticModel>(Json.Parse(File.ReadAllText(path), name), name);
        return Add(string.Join('\n', (change?.Invoke(model) ?? model).Table()) + "\n");
    }

    public Tabled Add(string table)
    {
        paths.Add(scratch.Write($"table{paths.Count}.csv", table));
        return this;
    }

    /// <param name="magnetics">The keys of that section of the settings; and likewise the others.</param>
    public SurveyInput[] Inputs(string magnetics = Field, string rig = """ "height_m": 0.3 """, string processing = "")
    {
        var json = JsonNode.Parse($$"""{ "rig": { {{rig}} }, "processing": { {{processing}} } }""")!.AsObject();
        json["processing"]!["magnetics"] = JsonNode.Parse($"{{ {magnetics} }}");
        return [.. paths.Select(path => SurveyInput.Open(path, new SettingsLayers([], json)))];
    }

    public Survey Read(string magnetics = Field, string rig = """ "height_m": 0.3 """, string processing = "") =>
        BatchRun.Read(Inputs(magnetics, rig, processing), CancellationToken.None);

    public void Dispose() => scratch.Dispose();
}
