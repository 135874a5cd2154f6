using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Simulators.Ground;

namespace EmiField.Daemon.Commands;

internal static class AnomalyCommand
{
    public static Command Create()
    {
        var command = Usage.Command("anomaly", "Print what a magnetometer would read over buried bodies", "model.json > survey.csv");
        var file = Usage.Argument(command, "MODEL", "JSON of the Earth's field, the sensor, the lines, and prisms or poles");
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var model = Json.Read<MagneticModel>(Json.Parse(InputFile.Text(path), path), path);
            using var output = new StreamWriter(Console.OpenStandardOutput()) { NewLine = "\n" };
            try
            {
                foreach (var row in model.Table())
                    output.WriteLine(row);
            }
            catch (ArgumentException error)
            {
                throw new SettingsException($"{path}: {error.Message}");
            }
        });
        return command;
    }
}
