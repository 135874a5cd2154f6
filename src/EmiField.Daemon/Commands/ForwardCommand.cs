using System.CommandLine;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Processing.Export.Tables;
using EmiField.Processing.Inputs;

namespace EmiField.Daemon.Commands;

internal static class ForwardCommand
{
    public static Command Create()
    {
        var command = Usage.Command("forward", "Print the response of layered models", "models.csv > responses.csv");
        var file = Usage.Argument(
            command,
            "FILE",
            "CSV of id, geometry, separation_m, frequency_hz, height_m, conductivity_ms_m, susceptibility_si, thickness_m");
        command.SetAction(parsed =>
        {
            var models = ModelTable.Read(parsed.GetRequiredValue(file), "geometry", "separation_m", "frequency_hz", "height_m");
            string[] rows = [.. models.Select(Row)];
            Console.Out.Write(string.Concat(rows.Prepend("id,inphase_ppm,quadrature_ppm\n")));
        });
        return command;
    }

    static string Row(ModelTable model, int index)
    {
        var geometry = Enum.GetValues<CoilGeometry>().Cast<CoilGeometry?>()
            .FirstOrDefault(known => $"{known}".Equals(model.Text("geometry"), StringComparison.OrdinalIgnoreCase))
            ?? throw model.Wrong($"geometry is '{model.Text("geometry")}'; give HCP, VCP, PERP, PARA or COAX");
        var pair = new CoilPair(
            geometry, model.Number("separation_m", 0.01, 1000), model.Number("frequency_hz", 0, 1e7), model.Number("height_m", 0, 1000));
        var ppm = 1e6 * LayeredEarth.Response(pair, model.Layers());
        return $"{CsvText.Cell(model.Text("id") is { Length: > 0 } id ? id : $"{index + 1}")},{ppm.Real:G10},{ppm.Imaginary:G10}\n";
    }
}
