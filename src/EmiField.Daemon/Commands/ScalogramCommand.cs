using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Processing.Export;
using EmiField.Processing.Magnetics.Sources;
using EmiField.Processing.Reviewing;

namespace EmiField.Daemon.Commands;

internal static class ScalogramCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "scalogram",
            "Print the wavelet transforms and dipolar occurrence of a magnetic anomaly",
            "Block1.stn --at 41.5,12 > anomaly.json");
        var inputs = Usage.Inputs(command);
        var at = Usage.Option<string>(command, "--at", "E,N", "A point within 5 m of the anomaly", required: true);
        var settings = Flags.AddTo(command, [Flags.Instrument, .. Flags.Rig, .. Flags.Processing]);
        command.SetLongAction((parsed, cancel) =>
        {
            if (parsed.GetRequiredValue(at).Split(',').Select(Flags.Number).ToArray() is not [{ } easting, { } northing])
                throw new SettingsException($"--at is '{parsed.GetValue(at)}'. Give a point as EASTING,NORTHING.");
            var opened = ProcessCommand.Open(parsed.GetRequiredValue(inputs), parsed, settings);
            var state = SurveyState.Final(BatchRun.Read(opened, cancel), new());
            Usage.Warn(state.Warnings);
            var view = ScalogramView.Near(new((double)easting, (double)northing), state, SourceList.Of(state, cancel));
            Console.WriteLine(System.Text.Encoding.UTF8.GetString(Json.Bytes(view)));
        });
        return command;
    }
}
