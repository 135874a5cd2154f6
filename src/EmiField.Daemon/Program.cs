using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Daemon;
using EmiField.Daemon.Commands;

RootCommand root = new("Records induction meters, and images the ground while you walk.")
{
    DemoCommand.Create(),
    RunCommand.Create(),
    ReplayCommand.Create(),
    SimulateCommand.Create(),
    ProcessCommand.Create(),
    ArchiveCommand.Create(),
    CalibrateCommand.Create(),
    PortsCommand.Create(),
    DecodeCommand.Create(),
    DumpCommand.Create(),
    VerifyCommand.Create(),
    ForwardCommand.Create(),
};

var parsed = root.Parse(args.Length == 0 ? ["--help"] : args);
if (parsed.Errors.Count > 0)
{
    var command = parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ";
    var mistake = parsed.UnmatchedTokens is [var stranger, ..] ? $"'{stranger}' is not known here." : parsed.Errors[0].Message;
    Console.Error.WriteLine($"emifield: {mistake.ReplaceLineEndings(" ")} See emifield {command}--help.");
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
