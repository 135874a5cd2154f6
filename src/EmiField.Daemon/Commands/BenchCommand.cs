using System.CommandLine;
using EmiField.Daemon.Benching;
using EmiField.Processing;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Commands;

internal static class BenchCommand
{
    public static Command Create()
    {
        var command = Usage.Command("bench", "Time the inversion on this computer", "", "--live 0", "--live 180 --scale");
        var live = Usage.Option<double?>(command, "--live", "S", "How long to walk a live survey; 0 for not at all [30]");
        var scale = Usage.Option<bool>(command, "--scale", "", "Also process surveys of up to 10 ha, which takes minutes and 4 GB of disk");
        command.SetAction(async (parsed, cancel) =>
        {
            var seconds = parsed.GetValue(live) ?? 30;
            Limits.Require("--live", seconds == 0 ? null : seconds, 10, 600);
            var (factored, apply) = EngineBench.DeconvolutionSeconds();
            var soundings = EngineBench.SoundingsPerSecond();

            // In a folder of its own the daemon finds no settings and leaves no session. Its addresses are no result.
            var (home, output, folder) = (Environment.CurrentDirectory, Console.Out, Directory.CreateTempSubdirectory("emifield-bench-"));
            object? walked, grown;
            try
            {
                Environment.CurrentDirectory = folder.FullName;
                Console.SetOut(Console.Error);
                walked = seconds == 0 ? null : await LiveBench.RunAsync(seconds, cancel);
                grown = parsed.GetValue(scale) ? ScaleBench.Run(cancel) : null;
            }
            finally
            {
                Console.SetOut(output);
                Environment.CurrentDirectory = home;
                folder.Delete(recursive: true);
            }
            Usage.PrintJson(new
            {
                Cores = Environment.ProcessorCount,
                VectorBits = 8 * System.Numerics.Vector<byte>.Count,
                Factored = Digits.Four(factored),
                Apply = Digits.Four(apply),
                SoundingsPerSecond = Math.Round(soundings),
                Live = walked,
                Scale = grown,
            });
        });
        return command;
    }
}
