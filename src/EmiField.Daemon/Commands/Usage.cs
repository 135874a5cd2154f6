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

    /// <summary>Ends the program's own help with examples too.</summary>
    public static void Examples(RootCommand root, params string[] examples) =>
        root.Options.OfType<System.CommandLine.Help.HelpOption>().Single().Action = new HelpWithExamples(examples);

    /// <summary>What is wrong with a command line that could not be parsed, and where to look.</summary>
    public static string Mistake(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var mistake = parsed.UnmatchedTokens is [var stranger, ..] ? Stranger(command, stranger) : parsed.Errors[0].Message;
        return $"{mistake.ReplaceLineEndings(" ")} See {Typed(command, "--help")}.";
    }

    /// <summary>Adds the recordings and survey files to read.</summary>
    public static Argument<string[]> Inputs(Command command)
    {
        var inputs = new Argument<string[]>("INPUT") { Description = "Session folders or survey files", Arity = ArgumentArity.OneOrMore };
        inputs.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } flag)
                result.AddError(Stranger(command, flag.Value));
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
        if (option is Option<double?> number)
            number.CustomParser = result => Number(name, result);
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

    /// <summary>Runs long work off the calling thread, so that Ctrl+C can cancel it.</summary>
    public static void SetLongAction(this Command command, Action<ParseResult, CancellationToken> action) =>
        command.SetAction((parsed, cancel) => Task.Run(() => action(parsed, cancel), cancel));

    public static double? Finite(string text) =>
        double.TryParse(text, System.Globalization.NumberStyles.Float, null, out var value) && double.IsFinite(value) ? value : null;

    public static void PrintJson<T>(T value) => Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(value, Json.Indented));

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
            Console.Error.WriteLine($"warning: {warning}");
    }

    static double? Number(string flag, System.CommandLine.Parsing.ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (Finite(text) is { } value)
            return value;
        result.AddError($"{flag} is '{text}'. Give a number, such as 2.5.");
        return null;
    }

    static string Stranger(Command command, string word) =>
        $"'{word}' is not known here."
        + Spelling.Hint(
            word.Split('=')[0],
            command.Children.Where(child => child is not System.CommandLine.Argument).Select(child => child.Name));

    static string Typed(Command command, string rest) =>
        (command is RootCommand ? $"emifield {rest}" : $"emifield {command.Name} {rest}").TrimEnd();

    sealed class HelpWithExamples(string[] examples) : System.CommandLine.Invocation.SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            new System.CommandLine.Help.HelpAction().Invoke(parseResult);
            Console.WriteLine("Examples:");
            foreach (var example in examples)
                Console.WriteLine($"  {Typed(parseResult.CommandResult.Command, example)}");
            return 0;
        }
    }
}
