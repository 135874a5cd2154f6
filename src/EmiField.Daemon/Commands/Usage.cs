using System.CommandLine;
using EmiField.Acquisition;

namespace EmiField.Daemon.Commands;

/// <summary>The parts that several commands share.</summary>
internal static class Usage
{
    /// <summary>A command whose help ends with examples, which the list of commands leaves out.</summary>
    public static Command Command(string name, string summary, params string[] examples)
    {
        var command = new Command(name, summary);
        command.Add(new System.CommandLine.Help.HelpOption { Action = new HelpWithExamples(examples) });
        return command;
    }

    /// <summary>Adds the recordings and survey files to read.</summary>
    public static Argument<string[]> Inputs(Command command)
    {
        var inputs = new Argument<string[]>("INPUT") { Description = "Session folders or survey files", Arity = ArgumentArity.OneOrMore };
        inputs.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } flag)
                result.AddError($"'{flag.Value}' is not known here.");
        });
        command.Add(inputs);
        return inputs;
    }

    public static Argument<string> Argument(Command command, string name, string help)
    {
        var argument = new Argument<string>(name) { Description = help };
        command.Add(argument);
        return argument;
    }

    public static Option<T> Option<T>(Command command, string name, string value, string help, bool required = false)
    {
        var option = new Option<T>(name) { HelpName = value, Description = help, Required = required };
        command.Add(option);
        return option;
    }

    /// <summary>Adds <c>--speed</c>, and returns its reader.</summary>
    public static Func<ParseResult, double> Speed(Command command, double usual, double highest)
    {
        var option = Option<double?>(command, "--speed", "N", $"Times faster than real time [{usual}]");
        return parsed =>
        {
            Processing.Settings.Limits.Require("--speed", parsed.GetValue(option), 0.1, highest);
            return parsed.GetValue(option) ?? usual;
        };
    }

    public static void PrintJson<T>(T value) => Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(value, Json.Indented));

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            Console.Error.WriteLine($"warning: {warning}");
    }

    sealed class HelpWithExamples(string[] examples) : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new System.CommandLine.Help.HelpAction().Invoke(parseResult);
            Console.WriteLine("Examples:");
            foreach (var example in examples)
                Console.WriteLine($"  emifield {parseResult.CommandResult.Command.Name} {example}".TrimEnd());
            return 0;
        }
    }
}
