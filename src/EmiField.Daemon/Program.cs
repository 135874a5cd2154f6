using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Daemon;
using EmiField.Daemon.Commands;

RootCommand root = new("Records induction meters, and images the ground while you walk.")
{
    DemoCommand.Create(),
    InitCommand.Create(),
    RunCommand.Create(),
    ReplayCommand.Create(),
    SimulateCommand.Create(),
    ProcessCommand.Create(),
    ArchiveCommand.Create(),
    TargetCommand.Create(),
    CalibrateCommand.Create(),
    PortsCommand.Create(),
    DecodeCommand.Create(),
    DumpCommand.Create(),
    VerifyCommand.Create(),
    ForwardCommand.Create(),
    AnomalyCommand.Create(),
    ScalogramCommand.Create(),
    BenchCommand.Create(),
};
Usage.Examples(root, "demo", "ports", "run --device dualem-21s=/dev/ttyUSB0 --device nmea=/dev/ttyUSB1 --height 0.2", "process --help");

var parsed = root.Parse(args.Length == 0 ? ["--help"] : args);
if (parsed.Errors.Count > 0)
{
    Console.Error.WriteLine($"emifield: {Usage.Mistake(parsed)}");
    return 2;
}

try
{
    return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(5) });
}
catch (Exception error) when (Failures.IsForeseen(error))
{
    Console.Error.WriteLine($"emifield: {Failures.Describe(error)}");
    return Failures.Cause(error) is SettingsException ? 2 : 1;
}
